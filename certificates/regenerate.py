"""Rebuild each certificate of the gallery, and its index. With --check, only list the stale ones.

A problem file opens with comments that say what it shows, and then `% procedure: NAME`.
"""

import re
import sys
from pathlib import Path

from gwpcert import Unknown, read_problems, solve

GALLERY = Path(__file__).parent
HEAD = """\
# Gallery

Each problem stands beside its certificate. The numbered ones are the worked examples of Sándor
Vágvölgyi, *On ground word problem of term equation systems*.

    gwpcert prove certificates/example-5.1.eq --procedure pro3 --trace
    gwpcert check certificates/example-5.1.json --problem certificates/example-5.1.eq
    gwpcert explain certificates/example-5.1.json

`python certificates/regenerate.py` rebuilds the certificates and this index; with `--check` it
fails if one is stale.

| problem | procedure | answer | what it shows |
|---|---|---|---|
"""


def contents():
    """What each generated file should hold."""
    files, index = {}, HEAD
    paths = GALLERY.glob("*.eq")
    for path in sorted(paths, key=lambda p: re.sub(r"\d+", lambda n: n[0].zfill(3), p.stem)):
        comment, procedure = re.match(
            r"(?s)(.*?)% procedure: (\w+)", path.read_text("utf-8")
        ).groups()
        [problem] = read_problems(path).problems
        outcome = solve(problem, procedure=procedure)
        if isinstance(outcome, Unknown):
            raise SystemExit(f"{path.name}: {outcome}")
        files[path.with_suffix(".json")] = outcome.certificate.to_json()
        answer = f"[{outcome.verdict}, {outcome.certificate.kind}]({path.stem}.json)"
        shows = " ".join(comment.replace("%", "").split())
        index += f"| [{path.stem}]({path.name}) | {procedure} | {answer} | {shows} |\n"
    return files | {GALLERY / "README.md": index}


def main():
    wanted = contents()
    stale = [p for p, text in wanted.items() if not p.exists() or p.read_text("utf-8") != text]
    orphans = [path for path in GALLERY.glob("*.json") if path not in wanted]
    if "--check" not in sys.argv:
        for path in stale:
            path.write_text(wanted[path], "utf-8", newline="\n")
        stale = []
    faults = [f"{p.name} is stale" for p in stale] + [f"{p.name} has no problem" for p in orphans]
    return "\n".join(faults) or 0


if __name__ == "__main__":
    sys.exit(main())

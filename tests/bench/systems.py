"""How many of a folder's equation systems `gwpcert complete` finishes."""

import argparse
import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import GWPCERT, problem_files, run, table


def status(path, variant, timeout):
    done = run([*GWPCERT, "complete", path, "--variant", variant, "--timeout", timeout, "--json"])
    if done.status in (0, 3):
        return json.loads(done.output)["status"]
    return "refused" if done.status == 2 else "crash"


def rows(options):
    yield "variant", "results"
    paths = problem_files(options.folder)
    for variant in options.variants.split(","):
        with ThreadPoolExecutor(options.jobs) as pool:
            found = pool.map(status, paths, [variant] * len(paths), [options.timeout] * len(paths))
            yield variant, ", ".join(f"{n} {name}" for name, n in Counter(found).most_common())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--jobs", type=int, default=1, help="at most one a core")
    parser.add_argument("--variants", default="basic,improved,unfailing")
    table(rows(parser.parse_args()))

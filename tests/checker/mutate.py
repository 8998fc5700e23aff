"""Mutation testing: take out each check of the checker in turn, and list what no test notices.

Run it as `python tests/checker/mutate.py`. It takes some minutes, and pytest does not collect it.
"""

import ast
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
TESTS = ["tests/checker/test_evidence.py", "tests/checker/test_format.py"]


def edits(node):
    """Pairs of a node and the text to put in its place."""
    if isinstance(node, ast.Raise):
        yield node, "pass"
    elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        if any(
            word in ast.unparse(node.value.func).lower()
            for word in ("require", "check", "typed", "index", "fields", "evidence", "foresee")
        ):
            yield node, "pass"
    elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("typed", "index"):
        yield node, f"({ast.unparse(node.args[0])})"
    elif isinstance(node, ast.Return) and ast.unparse(node) == "return False":
        yield node, "return True"
    elif isinstance(node, ast.BoolOp):
        for value in node.values:
            yield value, str(isinstance(node.op, ast.And))


def mutants(text):
    lines = text.encode().splitlines(keepends=True)
    for node, new in (edit for parent in ast.walk(ast.parse(text)) for edit in edits(parent)):
        before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
        after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(
            lines[node.end_lineno :]
        )
        yield (
            f"{node.lineno}: {ast.unparse(node)[:70]} -> {new[:30]}",
            before + new.encode() + after,
        )


def survives(source):
    command = [sys.executable, "-B", "-m", "pytest", "-xq", "-p", "no:cacheprovider", *TESTS]
    try:
        environment = os.environ | {"PYTHONPATH": str(source)}
        return not subprocess.run(
            command, cwd=ROOT, env=environment, capture_output=True, timeout=20
        ).returncode
    except subprocess.TimeoutExpired:
        return False


def main(source):
    shutil.copytree(ROOT / "src", source, ignore=shutil.ignore_patterns("__pycache__"))
    if not survives(source):
        raise SystemExit("the tests fail as it is")
    total = survivors = 0
    for path in sorted((source / "gwpcert" / "checker").rglob("*.py")):
        text = path.read_text("utf-8")
        for change, mutant in mutants(text) if path.stem != "__main__" else ():
            path.write_bytes(mutant)
            total += 1
            if survives(source):
                survivors += 1
                print(f"{path.relative_to(source)}:{change}", flush=True)
        path.write_text(text, "utf-8")
    print(f"{survivors} of {total} mutants survive")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch, "src"))

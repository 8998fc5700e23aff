"""The throughput of `gwpcert batch` with one worker and with two, on implications of magma laws."""

import argparse
import json
import random
import tempfile
from pathlib import Path

from measure import GWPCERT, run, table


def law(rng):
    def term(operations):
        if not operations:
            return rng.choice("xyzw")
        left = rng.randrange(operations)
        return f"({term(left)} * {term(operations - 1 - left)})"

    left = rng.randrange(3)
    return f"{term(left)} = {term(4 - left)}"


def rows(count, folder):
    rng, problems = random.Random(0), folder / "problems.jsonl"
    lines = (json.dumps({"equations": [law(rng)], "goal": law(rng)}) for _ in range(count))
    problems.write_text("\n".join(lines))
    yield "workers", "seconds", "problems a second", "against one", "result"
    times = []
    for jobs in 1, 2:
        options = "-o", folder / f"out{jobs}", "--jobs", jobs, "--timeout", 1
        done = run([*GWPCERT, "batch", problems, *options])
        times.append(done.seconds)
        rates = f"{count / done.seconds:.0f}", f"{times[0] / done.seconds:.2f}"
        yield jobs, f"{done.seconds:.1f}", *rates, done.output.splitlines()[0]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=2000)
    with tempfile.TemporaryDirectory() as scratch:
        table(rows(parser.parse_args().problems, Path(scratch)))

"""Start-up time, and how closely each procedure keeps to its limits on a hard problem."""

import json
import statistics

from measure import GWPCERT, run, table

# x^5 = x makes a ring commutative. It is true, so there is no model, and it is hard to prove.
RING = [
    "(x + y) + z = x + (y + z)",
    "x + y = y + x",
    "x + 0 = x",
    "(x * y) * z = x * (y * z)",
    "x * (y + z) = x * y + x * z",
    "(x + y) * z = x * z + y * z",
    "x * (x * (x * (x * x))) = x",
]
NEGATION = "x + -x = 0"


def prove(procedure, *options):
    laws = RING + [NEGATION] * (procedure not in ("pro1", "pro3"))  # Those need equal variables.
    given = [part for law in laws for part in ("-e", law)]
    command = [*GWPCERT, "prove", *given, "-g", "a * b = b * a", "--procedure", procedure]
    done = run([*command, "--json", *options])
    answer = json.loads(done.output)
    return done, answer["reason"] or answer["verdict"]


def start_up():
    yield "command", "median s of 21"
    for name, arguments in {
        "`gwpcert --help`": ["--help"],
        "a trivial proof": ["prove", "-e", "a = b", "-g", "f(a) = f(b)"],
    }.items():
        yield name, f"{statistics.median(run(GWPCERT + arguments).seconds for _ in range(21)):.3f}"


def limits():
    yield "procedure", "s at `--timeout 10`", "MB at `--max-memory 100`"
    for procedure in "pro1", "pro2", "pro3", "pro4", "completion", "model", "auto":
        timed, why = prove(procedure, "--timeout", 10)
        bounded, what = prove(procedure, "--max-memory", 100, "--timeout", 30)
        yield procedure, f"{timed.seconds:.2f} ({why})", f"{bounded.megabytes:.0f} ({what})"


def defaults():
    yield "at the defaults", "seconds", "MB", "ended by"
    for procedure in "pro3", "auto":
        done, why = prove(procedure)
        yield procedure, f"{done.seconds:.1f}", f"{done.megabytes:.0f}", why


if __name__ == "__main__":
    for part in start_up, limits, defaults:
        table(part())
        print()

"""`gwpcert check`."""

import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from gwpcert.cli import options

if TYPE_CHECKING:
    from gwpcert import CheckLimits, Problem, Verified

# From the worst down: the first that occurs is the status of the run.
_STATUS = {"unreadable": 2, "invalid": 1, "unexpected": 1, "over-limit": 3, "valid": 0}


@click.command()
@click.argument("certificates", nargs=-1, required=True)
@click.option("--problem", metavar="FILE", help="Require the statement to be this file's.")
@options.equations
@options.goals
@click.option("--expect", type=click.Choice(["yes", "no"]), help="Require this verdict.")
@options.check_limits
@click.option("--json", is_flag=True, help="One line of JSON for each certificate.")
def check(certificates: Sequence[str], **given: Any) -> int:
    """Verify certificates, or folders of them, and print what each one proves.

    Exit status: 0 valid, 1 invalid or not as expected, 3 over a limit, 2 unreadable.
    """
    import json

    from gwpcert.cli.output import complain
    from gwpcert.terms.names import escaped

    if [*certificates, given["problem"]].count("-") > 1:
        raise click.UsageError("Standard input can be read only once.")
    problems: Sequence[Problem | None] = [None]
    if given["problem"] is not None or given["equation"] or given["goal"]:
        problems = options.read_file(given["problem"], given, given["goal"]).problems
    limits = options.read_check_limits(given)
    counts: Counter[str] = Counter()
    for path in _paths(certificates):
        row = _judge(path, problems, limits, given["expect"])
        counts[row["status"]] += 1
        if given["json"]:
            print(json.dumps(row))
        elif row["status"] == "unreadable":
            complain(f"{escaped(path)}: {row['error']}")
        else:
            found = row["error"] or f"{row['verdict']}, by {row['evidence']} evidence"
            matches = ", for the given problem" * (row["valid"] and problems[0] is not None)
            print(f"{escaped(path)}: {row['status']}: {found}{matches}")
            print(f"{row['statement']}\n" if row["statement"] else "", end="")
    if counts.total() > 1 and not given["json"]:
        print(f"{counts.total()} certificates:", ", ".join(f"{n} {s}" for s, n in counts.items()))
    return next(status for name, status in _STATUS.items() if counts[name])


def _paths(given: Sequence[str]) -> Iterator[str]:
    from gwpcert.errors import InputError

    def fail(error: OSError) -> None:
        raise error

    for path in given:
        if not os.path.isdir(path):
            yield path
            continue
        found = False
        for folder, below, names in os.walk(path, onerror=fail):
            below[:] = sorted(name for name in below if not name.startswith("."))
            for name in sorted(name for name in names if name.lower().endswith(".json")):
                found = True
                yield os.path.join(folder, name)
        if not found:
            raise InputError("there is no .json file in this folder", path)


def read_certificate(path: str, limits: "CheckLimits") -> bytes:
    from gwpcert.proofs.certificate import read_bytes, read_stream

    return read_stream(sys.stdin.buffer, limits) if path == "-" else read_bytes(path, limits)


def _judge(
    path: str, problems: "Sequence[Problem | None]", limits: "CheckLimits", expected: str | None
) -> dict[str, Any]:
    from gwpcert.checker.errors import CheckLimitExceeded, InvalidCertificate

    found, status, error = None, "valid", None
    try:
        found = _check_against_any(read_certificate(path, limits), problems, limits)
        if expected not in (None, found.verdict):
            status, error = "unexpected", f"it shows {found.verdict}, but {expected} was expected"
    except OSError as fault:
        status, error = "unreadable", fault.strerror
    except InvalidCertificate as fault:
        status, error = "invalid", str(fault)
    except (CheckLimitExceeded, MemoryError) as fault:
        cause = f"{fault}; see --max-bytes and --max-work" if fault.args else "out of memory"
        status, error = "over-limit", cause
    facts = {key: found and getattr(found, key) for key in ("verdict", "evidence", "statement")}
    return {"file": path, "valid": status == "valid", "status": status, **facts, "error": error}


def _check_against_any(
    data: bytes, problems: "Sequence[Problem | None]", limits: "CheckLimits"
) -> "Verified":
    """A file may have several goals, and a certificate is about one of them."""
    from gwpcert.checker.errors import InvalidCertificate
    from gwpcert.proofs.certificate import check as verify

    for problem in problems[:-1]:
        try:
            return verify(data, problem, limits=limits)
        except InvalidCertificate as error:
            if error.args[0] != "problem.goal":
                raise
    return verify(data, problems[-1], limits=limits)

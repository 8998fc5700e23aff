"""The status that TPTP's SZS ontology gives a whole file."""

from collections.abc import Iterable

from gwpcert.formats.problem_file import ProblemFile, Verdict


def szs_status(file: ProblemFile, verdict: Verdict, reasons: Iterable[str | None]) -> str:
    """`verdict` is that of the whole file, and `reasons` are those of its unknown goals."""
    if verdict == "yes":
        return "Theorem" if file.goals else "Unsatisfiable"
    if verdict == "no":
        # TPTP takes numerals to be distinct, and a countermodel of ours may merge them.
        if len(file.numerals) > 1:
            return "GaveUp"
        return "CounterSatisfiable" if file.goals else "Satisfiable"
    limits = set(reasons)
    if "timeout" in limits:
        return "Timeout"
    return "ResourceOut" if limits & {"max-memory", "max-steps", "check-limit"} else "GaveUp"

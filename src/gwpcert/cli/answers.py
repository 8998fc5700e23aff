"""One goal's answer, for a person and for a program."""

import json

from gwpcert.proofs.summary import abridged, counted, describe
from gwpcert.solving.outcomes import Outcome, Unknown
from gwpcert.terms import Problem
from gwpcert.terms.names import escaped

_RELATION = {"yes": "follows", "no": "does not follow", "unknown": "may or may not follow"}


def for_person(problem: Problem, outcome: Outcome, written: str | None) -> list[str]:
    printer = problem.printer()
    variables = " ".join(printer.term(variable) for variable in problem.variables) or "none"
    facts = [("variables", "none; these are words" if printer.words else abridged(variables))]
    if problem.goal.name:
        facts.insert(0, ("goal", printer.symbol(problem.goal.name)))
    if isinstance(outcome, Unknown):
        facts += [("reason", str(outcome)), *outcome.attempts]
    else:
        where = f", and written to {escaped(written)}" if written else "; -o PATH saves it"
        facts += [
            ("procedure", f"{outcome.procedure}, {counted(outcome.steps, 'step')}"),
            ("evidence", describe(outcome.certificate.evidence)),
            ("certificate", f"checked{where}"),
        ]
    goal = abridged(printer.text(*problem.goal.sides))
    premises = counted(len(problem.equations), "equation")
    head = f"{outcome.verdict}: {goal} {_RELATION[outcome.verdict]} from {premises}"
    return [head, *(f"  {label:<11}  {text}" for label, text in facts)]


def for_machine(problem: Problem, outcome: Outcome, written: str | None, szs: str | None) -> str:
    return json.dumps(
        {
            "verdict": outcome.verdict,
            "procedure": outcome.procedure,
            "steps": outcome.steps,
            "sizes": outcome.sizes,
            "reason": outcome.reason if isinstance(outcome, Unknown) else None,
            "name": problem.goal.name,
            "goal": abridged(problem.printer().text(*problem.goal.sides), 1000),
            "variables": [variable.name for variable in problem.variables],
            "evidence": None if isinstance(outcome, Unknown) else outcome.certificate.kind,
            "certificate": written,
            "attempts": dict(outcome.attempts) if isinstance(outcome, Unknown) else None,
            "szs": szs,
        }
    )

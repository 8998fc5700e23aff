"""Coq and E judge the exports."""

import re
import subprocess

import attrs
import pytest

from gwpcert import (
    App,
    Certificate,
    Equation,
    InputError,
    Problem,
    export,
    parse_problem,
    read_problems,
    solve,
)
from gwpcert.render import coq
from tests.bench import families
from tests.helpers import GALLERY, certificate, hostile_problem, needs


def doubled(leaf):
    for _ in range(100):
        leaf = App("h", [leaf, leaf])
    return leaf


def shared(laws):
    return solve(Problem(laws, Equation(doubled(App("a")), doubled(App("b"))))).certificate


CASES = {
    **{
        path.stem: lambda path=path: Certificate.load(path)
        for path in sorted(GALLERY.glob("*.json"))
        if '"kind":"rewriting"' not in path.read_text()
    },
    "hostile-yes": lambda: solve(hostile_problem(True)).certificate,
    "hostile-no": lambda: solve(hostile_problem(False), procedure="model").certificate,
    "no-equations-yes": lambda: certificate([], "x = x"),
    "no-equations-no": lambda: certificate([], "x = y"),
    "no-symbols": lambda: certificate(["x = y"], "u = v", "completion"),
    "passing-variable": lambda: certificate(["f(x) = a", "f(x) = b"], "a = b", "completion"),
    "shared-yes": lambda: shared([Equation(App("a"), App("b"))]),
    "shared-no": lambda: shared([]),
    "deep": lambda: certificate(families.deep_terms(450)),
}


def coqc(text, folder):
    (folder / "answer.v").write_text(text)
    return subprocess.run(
        ["coqc", "answer.v"], cwd=folder, capture_output=True, text=True, timeout=120
    )


@needs("coqc")
@pytest.mark.parametrize("name", CASES)
def test_coq_accepts_the_export_without_axioms(name, tmp_path):
    found = CASES[name]()
    text = export(found, "coq")
    assert f"Theorem answer : {'~ ' * (found.verdict == 'no')}follows." in text
    done = coqc(text, tmp_path)
    assert (done.stdout, done.stderr) == ("Closed under the global context\n", "")


@needs("coqc")
@pytest.mark.parametrize(
    ("goal", "other"), [("f(f(a)) = a", "f(x) = f(x)"), ("f(a) = a", "f(x) = x")]
)
def test_coq_rejects_evidence_for_other_equations(goal, other, tmp_path):
    forged = attrs.evolve(certificate(["f(f(x)) = x"], goal), problem=parse_problem([other], goal))
    assert "Error" in coqc(coq.render(forged), tmp_path).stderr


def eprover(text):
    command = ["eprover", "--auto", "--silent", "--cpu-limit=20"]
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    return re.search(r"SZS status (\w+)|$", done.stdout)[1] or done.stderr


@needs("eprover")
@pytest.mark.parametrize(
    "name", ["group-inverse", "example-5.1", "example-4.7", "hostile-yes", "no-equations-yes"]
)
def test_e_confirms_each_step_of_a_derivation(name):
    text, formulas = export(CASES[name](), "tstp"), {}
    assert eprover(text) in ("Theorem", "ContradictoryAxioms")  # E can read the whole.
    for label, formula, source in re.findall(
        r"(?m)^fof\((\w+),\w+,(.*? \)|\$false)(,(?:inference|unknown).*)?\)\.$", text
    ):
        formulas[label] = formula
        if parents := re.search(r"status\(thm\)\],\[(.*)\]", source):
            used = [p for p in parents[1].split(",") if p != "theory(equality)"]
            premises = "".join(f"fof({p},axiom,{formulas[p]})." for p in used)
            assert eprover(f"{premises}fof(step,conjecture,{formula}).") in (
                "Theorem",
                "ContradictoryAxioms",
            )
    assert formulas["contradiction"] == "$false" and len(formulas) == text.count("\nfof(")


@needs("eprover")
@pytest.mark.parametrize("name", ["example-6.1", "example-5.13", "example-4.1"])
def test_e_confirms_that_an_interpretation_satisfies_the_equations_and_not_the_goal(name):
    found = CASES[name]()
    model = re.sub("fi_domain|fi_functors", "axiom", export(found, "tstp"))
    for claim, negated in *((e, "") for e in found.problem.equations), (found.problem.goal, "~"):
        proof = export(solve(Problem([claim], claim)).certificate, "tstp")
        formula = re.search(r"fof\(goal,conjecture,(.*)\)\.", proof)[1]
        assert eprover(f"{model}fof(claim,conjecture,{negated} {formula}).") == "Theorem"


def test_distinct_names_stay_distinct_in_tstp():
    found = CASES["hostile-yes"]()
    lines = export(found, "tstp").splitlines()
    stated = read_problems(text="\n".join(x for x in lines if re.match(r"fof\((equation|goal)", x)))
    assert len(stated.problems[0].signature.arities) == len(found.problem.signature.arities)
    assert lines[1].startswith("% SZS output start") and lines[-1].startswith("% SZS output end")


def test_what_is_too_large_for_a_target_is_refused():
    with pytest.raises(InputError, match="cannot share subterms"):
        export(CASES["shared-yes"](), "tstp")
    with pytest.raises(InputError, match="too large for coq"):
        export(certificate(families.deep_terms_apart(400)), "coq")

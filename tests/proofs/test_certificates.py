import os
import pickle
import subprocess
import sys
from itertools import islice

import pytest
from hypothesis import given

from gwpcert import (
    App,
    Certificate,
    Equation,
    FlatConversion,
    InputError,
    InvalidCertificate,
    Limits,
    Problem,
    Var,
    Yes,
    check,
    parse_problem,
    solve,
)
from tests.bench import families
from tests.helpers import AC, GALLERY, GROUP, certificate, instance, problems

STORED = {path.stem: Certificate.load(path) for path in sorted(GALLERY.glob("*.json"))}


def replay(found):
    """Follow the flat conversion by the definition of a rewriting step."""
    current, flat, count = found.problem.goal.left, FlatConversion(found), 0
    for step in flat:
        before, after = step.before, step.after
        assert before is current and step.equation in found.problem.equations
        for i in step.position:
            assert before.symbol == after.symbol
            assert before.args[:i] + before.args[i + 1 :] == after.args[:i] + after.args[i + 1 :]
            before, after = before.args[i], after.args[i]
        sides = [instance(side, dict(step.substitution)) for side in step.equation.sides]
        assert sides == ([after, before] if step.reverse else [before, after])
        current, count = step.after, count + 1
    assert current is found.problem.goal.right and count == flat.length


@pytest.mark.parametrize("name", [name for name, c in STORED.items() if c.verdict == "yes"])
def test_the_flat_conversion_leads_from_p_to_q(name):
    replay(STORED[name])


@given(problems)
def test_the_flat_conversion_of_any_yes_leads_from_p_to_q(problem):
    outcome = solve(problem, procedure="completion", limits=Limits(steps=6))
    if isinstance(outcome, Yes):
        replay(outcome.certificate)


def test_an_astronomical_conversion_can_be_begun():
    flat = FlatConversion(certificate(families.example_7_2(70)))
    assert flat.length > 2**70 and len(list(islice(flat, 100))) == 100


def test_a_no_has_no_flat_conversion():
    with pytest.raises(InputError, match="model evidence"):
        FlatConversion(STORED["example-6.1"])


@pytest.mark.parametrize("name", STORED)
def test_a_certificate_survives_json_and_pickle(name):
    copy = pickle.loads(pickle.dumps(STORED[name]))
    assert copy == STORED[name] and hash(copy) == hash(STORED[name])
    assert copy.to_json() == (GALLERY / f"{name}.json").read_text()


def test_the_statement_keeps_the_goals_variables():
    for goal in "x + y = y + x", "x + y = x":
        assert certificate(AC, goal).problem.goal.left.args == (Var("x"), Var("y"))


def test_a_variable_named_like_a_symbol_stays_apart_from_it():
    problem = Problem([Equation(App("x"), App("b"))], Equation(Var("x"), App("b")))
    assert check(solve(problem).certificate, problem).verdict == "no"


def test_a_certificate_for_another_problem_is_rejected():
    with pytest.raises(InvalidCertificate, match="lacks the equation"):
        check(certificate(AC[:1], "a + b = c"), parse_problem(AC, "a + b = c"))


def test_a_verified_can_be_pickled():
    verified = check(STORED["bicyclic"])
    assert pickle.loads(pickle.dumps(verified)) == verified


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "c.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"c\.json"):
        STORED["bicyclic"].save(tmp_path / "c.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_certificates_are_the_same_bytes_under_any_hash_seed():
    script = f"""if True:
        from gwpcert import *
        for laws, goal, procedures in [
            ({AC}, "a + b + c = c + b + a", "pro1 pro2 pro3 pro4 completion auto"),
            ({AC}, "a + b + x = a + a + x", "pro1 pro3 pro4 model"),
            ({GROUP}, "x * y = y * x", "completion model auto"),
        ]:
            for name in procedures.split():
                print(solve(parse_problem(laws, goal), procedure=name).certificate.to_json())"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1

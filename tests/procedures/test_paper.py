"""The paper's examples, and each place where its text is wrong."""

import subprocess
import sys
from math import comb

import pytest

from gwpcert import FlatConversion, Limits, check, parse_problem, read_problems, solve
from gwpcert.procedures import pro1, pro2, pro3, pro4
from tests.bench import families
from tests.helpers import GALLERY, term


def gallery(name, goal=()):
    return read_problems(GALLERY / f"{name}.eq", goal=goal).problems[0]


def after(procedure, problem, steps):
    state = procedure.start(problem)
    for _ in range(steps):
        state = procedure.step(state)
    return state


def result(problem, procedure):
    outcome = solve(problem, procedure=procedure)
    return outcome.verdict, outcome.steps


@pytest.mark.parametrize("path", sorted(GALLERY.glob("*.eq")), ids=lambda path: path.stem)
def test_each_certificate_of_the_gallery_is_about_its_problem(path):
    assert check(path.with_suffix(".json").read_bytes(), gallery(path.stem)).statement


def test_no_certificate_of_the_gallery_is_stale():
    done = subprocess.run(
        [sys.executable, GALLERY / "regenerate.py", "--check"], capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_example_4_6_pro1_never_halts():
    state = after(pro1, gallery("example-5.13"), 40)
    assert (state.verdict, state.sizes[-1]) == (None, (41, 41))


def test_example_6_6_pro4_never_halts():
    state = after(pro4, gallery("example-6.1"), 4)
    assert (state.verdict, state.steps) == (None, 4)


def test_pro2_never_says_no():
    assert after(pro2, gallery("example-4.1"), 20).verdict is None


def test_slip_in_example_4_2_p_itself_counts():
    sizes = after(pro1, gallery("example-4.2"), 3).sizes
    assert [u for u, _ in sizes] == [sum(comb(6, k) for k in range(i + 1)) for i in (1, 2, 3)]


def test_slip_in_example_4_3_each_inner_db_is_swapped_too():
    first = after(pro1, gallery("example-4.3-yes"), 1).terms("p")
    assert len(first) == 1 + 4 + 3
    assert gallery("example-4.3-yes", "bbddbdbd = 1").goal.left in first


def test_slip_in_example_4_7_the_first_sets_have_five_and_seven_terms():
    state = after(pro2, gallery("example-4.7"), 1)
    assert (state.sizes[0], state.verdict) == ((5, 7), "yes")
    assert term("f(0, f(1, 0))") in state.terms("p")


def test_slip_in_example_5_1_q2_has_a_fourth_equation():
    state = after(pro3, gallery("example-5.1"), 2)
    assert (len(state.system("q").rules), state.verdict) == (4, "yes")
    assert any(e.right in (term("g($)"), term('g("#")')) for e in state.equations("q"))


def test_slip_in_example_5_5_p1_has_an_instance_for_every_matching_subterm():
    state = after(pro3, gallery("example-5.5-yes"), 1)
    assert (len(state.equations("p")), state.verdict) == (7, "yes")


def test_slip_in_theorem_5_16_equal_heights_do_not_make_pro3_halt():
    problem = parse_problem(["f(x, g(a)) = f(g(x), g(a))"], "f(a, g(a)) = f(b, g(a))")
    assert problem.equations[0].left.height == problem.equations[0].right.height
    state = after(pro3, problem, 50)
    assert (state.verdict, list(state.sizes)) == (None, [(i, i) for i in range(1, 51)])


def test_slip_in_the_heading_of_pro4_it_takes_any_equations():
    assert result(gallery("example-6.2"), "pro4") == ("no", 3)


def test_slip_in_item_b_of_pro4_the_right_side_takes_the_k_shared_variables():
    # Here k = 1 and m = 2: with u_1, ..., u_m, the right side would take b for z.
    state = after(pro4, parse_problem(["c = f(a, b, b)", "f(x, y, w) = g(x, z)"], "c = d"), 2)
    found = {e.right for e in state.equations("p") if e.right.symbol == "g"}
    assert {t.args[0] for t in found} == {term("a")} and term("g(a, d)") in found


@pytest.mark.parametrize("n", [2, 3, 7])
def test_slip_in_example_6_8_the_yes_comes_in_step_1(n):
    goal = f"h({families.tower('f', n, '$')}, g({families.tower('f', n - 1, '$')})) = $"
    assert result(gallery("example-6.8", goal), "pro4") == ("yes", 1)


def test_slip_in_example_6_8_for_n_1_the_answer_is_no():
    found = solve(gallery("example-6.8", "h(f($), g($)) = $"), procedure="model")
    assert (found.verdict, found.certificate.evidence.size) == ("no", 2)


@pytest.mark.parametrize("n", [2, 4])
def test_slip_in_example_7_2_the_yes_comes_in_step_2n_plus_1(n):
    assert result(parse_problem(families.example_7_2(n)), "pro3") == ("yes", 2 * n + 1)


@pytest.mark.parametrize(
    ("family", "n"), [(families.example_7_1, 100), (families.example_7_2, 200)]
)
def test_exponential_proofs_have_certificates_of_polynomial_size(family, n):
    problems = [parse_problem(family(k)) for k in (n // 2, n)]
    half, whole = (
        solve(p, procedure="pro3", limits=Limits(seconds=None)).certificate for p in problems
    )
    assert check(whole, problems[1]).verdict == "yes"
    assert FlatConversion(whole).length >= 2**n
    assert len(whole.to_json()) < 5 * len(half.to_json())

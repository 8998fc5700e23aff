import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gwpcert import (
    Equation,
    InputError,
    Limits,
    Problem,
    TermOrder,
    check,
    complete,
    parse_problem,
    solve,
)
from gwpcert.completion.orders import Comparator
from gwpcert.completion.search import CompletionSearch
from gwpcert.completion.strategies import PROVING
from gwpcert.completion.translation import Translator
from gwpcert.limits import Budget
from gwpcert.proofs.evidence import Order
from gwpcert.turns import finish
from tests.bench.families import tower
from tests.checker.documents import judge, rewriting
from tests.helpers import AC, GROUP, equations, has_countermodel, open_terms, problems

RING = [
    *AC,
    "x + 0 = x",
    "x + -x = 0",
    "x * (y + z) = x * y + x * z",
    "(x + y) * z = x * z + y * z",
]


def outcome(laws, goal, steps=300, **options):
    return solve(
        parse_problem(laws, goal), procedure="completion", limits=Limits(steps=steps), **options
    )


@pytest.mark.parametrize("strategy", PROVING, ids=range(len(PROVING)))
@pytest.mark.parametrize(
    ("laws", "goal"),
    [
        (GROUP, "(x * y)' = y' * x'"),
        ([*GROUP, "x * x = e"], "a * b = b * a"),
        (RING, "-a * -b = a * b"),
        (AC, "a + (b + (c + d)) = (d + b) + (c + a)"),
        (["m(x, y, y) = x", "m(x, x, y) = y"], "m(m(a, b, b), a, m(c, c, d)) = d"),
        (["f(x) = f(y)", "g(f(a)) = b"], "g(f(c)) = b"),
        (["h(x, y) = x", "h(x, y) = y"], "a = b"),
    ],
)
def test_every_strategy_proves_with_a_certificate_that_checks(laws, goal, strategy):
    problem = parse_problem(laws, goal)
    found = finish(CompletionSearch(problem, Budget(Limits(steps=300)), None, [strategy]).search())
    assert check(found, problem).verdict == "yes"


@settings(max_examples=150)
@given(problems)
def test_completion_agrees_with_a_search_of_small_models(problem):
    verdict = solve(problem, procedure="completion", limits=Limits(steps=8)).verdict
    assert verdict != "yes" or not has_countermodel(problem)


@settings(max_examples=300)
@given(
    open_terms,
    open_terms,
    st.permutations("abfgh"),
    st.none() | st.lists(st.integers(1, 3), min_size=5, max_size=5),
)
def test_the_orders_agree_with_the_checkers(s, t, precedence, weights):
    order = Order("lpo" if weights is None else "kbo", tuple(precedence), tuple(weights or ()))
    translator = Translator(order, [], precedence)
    greater = Comparator(translator.bank, weights is None).greater(*translator.nodes(s, t))
    claim = rewriting([], "h(a, b) = f(g(a))", [f"{s} = {t}"], precedence, weights)
    assert greater == ("does not orient" not in judge(claim))


def test_splitting_an_equation_with_extra_variables_ends():
    laws = ["h(g(y), h(x, y)) = h(h(a, b), g(b))", "h(y, a) = h(x, x)", "x = h(f(x), h(a, b))"]
    found = outcome(laws, "a = h(b, a)", steps=8, order=TermOrder("lpo", ["f", "g", "h", "b", "a"]))
    assert found.verdict != "unknown" or found.reason == "max-steps"


def test_a_problem_with_only_infinite_countermodels_gets_rewriting_evidence():
    found = outcome(["f(g(x)) = x"], "g(f(x)) = x")
    assert (found.verdict, found.certificate.kind) == ("no", "rewriting")


def test_saturating_with_an_unorientable_equation_is_unknown():
    found = outcome(["x + y = y + x"], "a + (b + c) = (a + b) + c")
    assert (found.reason, "no order orients" in found.attempts[0][1]) == ("gave-up", True)


def test_an_equation_too_large_for_the_engine_never_leads_to_a_no():
    found = outcome([f"{tower('f', 400, 'x')} = x"], f"{tower('f', 400, 'a')} = a")
    assert found.verdict != "no"


def test_a_tall_goal_is_proved_and_its_nodes_are_freed():
    assert outcome(["f(f(x)) = x"], f"{tower('f', 3000, 'a')} = a").verdict == "yes"


def test_the_users_order_is_the_one_in_the_certificate():
    found = outcome(["f(x) = g(g(x))"], "f(a) = a", order=TermOrder("kbo", ["g"], {"f": 5}))
    assert [str(rule) for rule in found.certificate.evidence.rules] == ["f(x) = g(g(x))"]


@pytest.mark.parametrize("variant", ["improved", "unfailing"])
def test_groups_complete_to_the_ten_rules(variant):
    result = complete(equations(*GROUP), variant=variant)
    assert (result.status, len(result.rules)) == ("convergent", 10)
    assert all(solve(Problem(equations(*GROUP), rule)).verdict == "yes" for rule in result.rules)


def test_only_the_basic_variant_keeps_reducible_rules():
    laws = equations("f(f(a)) = a", "f(f(f(a))) = a")
    assert complete(laws, variant="improved").rules == equations("f(a) = a")
    assert len(complete(laws, variant="basic").rules) > 1


def test_the_variants_differ_on_an_equation_that_cannot_be_oriented():
    def statuses(*laws):
        return [
            complete(equations(*laws), variant=v).status for v in ("basic", "improved", "unfailing")
        ]

    assert statuses("x + y = y + x") == ["unorientable", "unorientable", "ground-convergent"]
    assert statuses("x + y = y + x", "f(f(f(x + y))) = a", "f(f(f(x))) = x")[:2] == [
        "unorientable",
        "convergent",
    ]


def test_divergence_is_not_failure():
    result = complete(
        equations("f(f(x)) = g(f(x))"), order=TermOrder("lpo", ["f"]), limits=Limits(steps=9)
    )
    assert (result.status, len(result.rules), result.unoriented) == ("max-steps", 9, ())
    assert isinstance(result.rules[0], Equation)


@pytest.mark.parametrize(
    "order",
    [
        ("rpo",),
        ("kbo", ["q"]),
        ("kbo", [], {"e": 0}),
        ("kbo", ["*"], {"'": 0}),
        ("lpo", [], {"e": 1}),
    ],
)
def test_an_inadmissible_order_is_an_input_error(order):
    with pytest.raises(InputError):
        complete(equations(*GROUP), order=TermOrder(*order))

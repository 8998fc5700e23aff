import copy
import gc
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor

import attrs
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gwpcert import App, Equation, InputError, Problem, Signature, Var, parse_problem
from gwpcert.terms import match, replace, subterms
from tests.helpers import HOSTILE_NAMES, ground_terms, instance, open_terms, term


def doubled(levels, leaf):
    for _ in range(levels):
        leaf = App("h", [leaf, leaf])
    return leaf


def test_equal_terms_are_one_object_even_across_threads():
    with ThreadPoolExecutor(4) as pool:
        built = list(pool.map(lambda _: doubled(3000, App("threaded")), range(4)))
    assert all(t is built[0] for t in built)
    assert App("x") is not Var("x")


def test_a_term_is_frozen():
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        App("a").symbol = "b"


def test_a_term_that_nobody_holds_is_freed_however_deep():
    leaf = App("short-lived")
    top, watch = doubled(100_000, leaf), weakref.ref(leaf)
    del leaf, top
    gc.collect()
    assert watch() is None


def test_work_on_a_term_costs_its_shared_graph():
    huge = doubled(5000, Var("x"))
    assert len(list(subterms(huge))) == 5001
    assert replace(huge, {Var("x"): App("a")}) is doubled(5000, App("a"))
    assert pickle.loads(pickle.dumps(huge)) is huge is copy.deepcopy(huge)
    assert len(str(huge)) < 1_000_000


@given(open_terms, ground_terms, ground_terms)
def test_matching_finds_the_substitution_of_an_instance(pattern, s, t):
    subject = instance(pattern, {Var("x"): s, Var("y"): t})
    assert instance(pattern, match([(pattern, subject)])) is subject


def test_a_repeated_variable_matches_only_equal_terms():
    assert match([(term("h(x, x)"), term("h(a, b)"))]) is None


@pytest.mark.parametrize(
    "build",
    [
        lambda: App("f", ["a"]),
        lambda: App(3),
        lambda: Var("\ud800"),
        lambda: Equation("a", "b"),
        lambda: Equation(App("a"), App("a"), "\ud800"),
        lambda: Signature({"f": -1}),
        lambda: Problem(["a = b"], Equation(App("a"), App("a"))),
        lambda: Problem([], Equation(App("f"), App("f", [App("a")]))),
    ],
)
def test_an_ill_formed_value_is_an_input_error(build):
    with pytest.raises(InputError):
        build()


def test_a_goal_variable_becomes_a_constant_that_is_fresh():
    problem = Problem([Equation(App("x"), App("b"))], Equation(Var("x"), App("b")))
    assert problem.grounded().goal.left not in (App("x"), Var("x"))


names = st.text(max_size=4) | st.sampled_from(
    [*HOSTILE_NAMES, *"+-*'^~", "-_", "vars", "GOAL", "1"]
)


@given(
    st.data(),
    st.dictionaries(names, st.integers(0, 3), min_size=1, max_size=4),
    st.lists(names, min_size=1),
)
def test_printing_and_parsing_round_trip_for_any_names(data, arities, variables):
    def draw(depth):
        symbol = data.draw(st.sampled_from(sorted(arities)))
        if (depth == 0 and arities[symbol]) or data.draw(st.integers(0, 4)) == 0:
            return Var(data.draw(st.sampled_from(variables)))
        return App(symbol, [draw(depth - 1) for _ in range(arities[symbol])])

    law, goal = (Equation(draw(3), draw(2), data.draw(names)) for _ in range(2))
    problem = Problem([law], goal, Signature(arities))
    assert parse_problem(str(problem)) == problem
    assert all(line.isprintable() for line in str(problem).split("\n"))

from itertools import product

import pytest
from hypothesis import given

from gwpcert import App, InputError
from gwpcert.ground import normal_form, rac, reaches, reduce_equations
from tests.helpers import equations, ground_equations, ground_terms, naive_classes, term, tree


@given(ground_equations)
def test_snyders_output_is_reduced(laws):
    system = reduce_equations(laws)
    lefts = [rule.left for rule in system.rules]
    assert len(set(lefts)) == len(lefts)
    for rule in system.rules:
        assert set(lefts).isdisjoint([*tree(rule.left)[1:], *tree(rule.right)])
    assert all(set(tree(t)) <= set(system.representatives) for t in system.representatives)


@given(ground_equations)
def test_snyders_output_is_equivalent_to_its_input(laws):
    given_pairs = [law.sides for law in laws]
    found_pairs = [rule.sides for rule in reduce_equations(laws).rules]
    for one, other in (given_pairs, found_pairs), (found_pairs, given_pairs):
        block = naive_classes(one, [side for pair in other for side in pair])
        assert all(t in block[s] for s, t in other)


@given(ground_equations, ground_terms)
def test_a_normal_form_is_irreducible_and_in_the_same_class(laws, t):
    system = reduce_equations(laws)
    normal = normal_form(system, t)
    assert {rule.left for rule in system.rules}.isdisjoint(tree(normal))
    assert normal in naive_classes([law.sides for law in laws], [t, normal])[t]


@given(ground_equations, ground_terms, ground_terms)
def test_reachability_agrees_with_a_search_of_contexts(laws, s, t):
    system = reduce_equations(laws)
    start, target = normal_form(system, s), normal_form(system, t)
    # On the way up to the target, each level's normal form is one of these.
    small = {*system.representatives, *tree(target)}
    found, wrapped = set(), {start}
    while wrapped:
        found |= wrapped
        above = [App(f, [u]) for f, u in product("fg", wrapped)]
        above += [App("h", args) for u, v in product(wrapped, small) for args in [(u, v), (v, u)]]
        wrapped = {normal_form(system, u) for u in above} & small - found
    assert reaches(system, start, target) == (target in found)
    in_rules = {u for rule in system.rules for side in rule.sides for u in tree(side)}
    assert rac(system, start) == found & in_rules


def test_example_3_1_everything_irreducible_is_reached_from_0():
    system = reduce_equations(equations("f(0, 0) = 0", "f(0, 1) = 1"))
    assert all(reaches(system, term("0"), term(t)) for t in ["1", "f(1, 1)", "f(f(1, 0), 1)"])
    assert not reaches(system, term("1"), term("0"))


def test_the_ground_tools_refuse_variables_and_reducible_terms():
    with pytest.raises(InputError, match="variables"):
        reduce_equations(equations("f(x) = x"))
    with pytest.raises(InputError, match="reducible"):
        rac(reduce_equations(equations("f(a) = a")), term("f(a)"))

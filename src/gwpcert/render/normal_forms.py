"""Normal forms under the rules of rewriting evidence, to show to a reader."""

from collections.abc import Sequence

from gwpcert.terms import App, Equation, Term, match, replace
from gwpcert.terms.traversal import Recursion, run


def _leftmost_symbols(term: Term) -> int:
    count = 0
    while term.args:
        term, count = term.args[0], count + 1
    return count + isinstance(term, App)


def normal_forms(rules: Sequence[Equation], terms: Sequence[Term]) -> list[Term]:
    """The rules must terminate."""
    by_symbol: dict[str, list[Equation]] = {}
    # The checker tries rules in this order, so its limit on work bounds ours.
    for rule in sorted(rules, key=lambda rule: _leftmost_symbols(rule.left)):
        if isinstance(rule.left, App):
            by_symbol.setdefault(rule.left.symbol, []).append(rule)
    known: dict[Term, Term] = {}

    def normal(term: Term) -> Recursion[Term]:
        if not isinstance(term, App) or term in known:
            return known.get(term, term)
        args = []
        for arg in term.args:
            args.append((yield normal(arg)))
        result: Term = App(term.symbol, args)
        for rule in by_symbol.get(term.symbol, ()):
            values = match([(rule.left, result)]) if rule.left.height <= result.height else None
            if values is not None:
                result = yield normal(replace(rule.right, dict(values.items())))
                break
        known[term] = known[result] = result
        return result

    return [run(normal(term)) for term in terms]

"""Between the library's terms and the engine's nodes."""

from collections.abc import Container, Sequence

from gwpcert.completion.nodes import MAX_VARIABLES, PAIR, Bank, Node, TooLarge
from gwpcert.proofs.evidence import Order
from gwpcert.terms import App, Term, Var, subterms
from gwpcert.terms.traversal import variable_names


class Translator:
    """Symbols are ranked by `order`, with a new constant for each of `named` just above the least.

    A new constant is read back as the term that it names, so proofs never show it.
    """

    def __init__(self, order: Order, named: Sequence[Term], taken: Container[str]) -> None:
        ranked: list[str | Term] = [*order.precedence[:1], *named, *order.precedence[1:]]
        self._meaning: list[str | Term] = ["", *ranked]
        self.number = {meaning: i for i, meaning in enumerate(ranked, 1)}
        weight: dict[str | Term, int] = dict(zip(order.precedence, order.weights, strict=False))
        self.bank = Bank([0, *(weight.get(meaning, 1) for meaning in ranked)])
        self._fresh = variable_names(taken)
        self._variables: dict[int, Var] = {}
        self._terms: dict[Node, Term] = {}

    def apply(self, symbol: str, args: Sequence[Node]) -> Node:
        rest = args[-1] if len(args) > 1 else None
        for arg in reversed(args[1:-1]):
            rest = self.bank.make(PAIR, arg, rest)
        return self.bank.make(self.number[symbol], args[0] if args else None, rest)

    def nodes(self, left: Term, right: Term) -> tuple[Node, Node]:
        made: dict[Term, Node] = {}
        count = 0
        for term in subterms(left, right):
            self.bank.work += 50
            if isinstance(term, App):
                made[term] = self.apply(term.symbol, [made[arg] for arg in term.args])
            elif count == MAX_VARIABLES:
                raise TooLarge
            else:
                made[term], count = self.bank.variables[count], count + 1
        return made[left], made[right]

    def term(self, root: Node) -> Term:
        terms, stack = self._terms, [root]
        while root not in terms:
            args = arguments(stack[-1])
            if missing := [arg for arg in args if arg not in terms]:
                stack += missing
                continue
            node = stack.pop()
            if node.symbol < 0:
                if node.symbol not in self._variables:
                    self._variables[node.symbol] = Var(next(self._fresh))
                terms[node] = self._variables[node.symbol]
            elif isinstance(meaning := self._meaning[node.symbol], str):
                terms[node] = App(meaning, [terms[arg] for arg in args])
            else:
                terms[node] = meaning
        return terms[root]


def arguments(node: Node) -> list[Node]:
    found = []
    while node.a is not None:
        found.append(node.a)
        if node.b is None or node.b.symbol != PAIR:
            return found if node.b is None else [*found, node.b]
        node = node.b
    return found

"""Why two nodes of a closure are equal, as lemmas.

The recorded merges form a forest on the nodes. The path between two nodes never changes once
they are connected, and a merge rests only on paths that existed before it, so this ends.
"""

from gwpcert.errors import GwpcertError
from gwpcert.ground.closure import Closure, Merge
from gwpcert.ground.patterns import Pattern
from gwpcert.limits import Budget
from gwpcert.proofs.building import Builder, flipped
from gwpcert.proofs.evidence import Congruence, Conversion, Instance, Link, Step
from gwpcert.terms import App, Term
from gwpcert.terms.traversal import Recursion, run


def explain_equality(closure: Closure, a: int, b: int, budget: Budget) -> Conversion:
    """A conversion from the term of node `a` to that of node `b`."""
    if closure.merges is None or not closure.same(a, b):
        raise GwpcertError("the closure holds no proof that these terms are equal")
    explainer = _Explainer(closure, budget)
    return explainer.builder.conversion(explainer.term(a), run(explainer.prove(a, b)))


class _Explainer:
    def __init__(self, closure: Closure, budget: Budget) -> None:
        self.origins = closure.origins
        self.budget = budget
        self.builder = Builder(budget)
        self._terms: dict[int, Term] = {}
        self._edges: dict[int, list[Merge]] = {}
        for merge in closure.merges or ():
            budget.spend(1)
            self._edges.setdefault(merge[0], []).append(merge)
            self._edges.setdefault(merge[1], []).append(merge)
        self._depth: dict[int, int] = {}
        self._upwards: dict[int, tuple[int, Merge]] = {}

    def term(self, node: int) -> Term:
        terms, stack = self._terms, [node]
        while node not in terms:
            symbol, args = self.origins[stack[-1]]
            if missing := [arg for arg in args if arg not in terms]:
                stack += missing
            else:
                self.budget.spend(4)
                terms[stack.pop()] = App(symbol, [terms[arg] for arg in args])
        return terms[node]

    def _root_tree_at(self, root: int) -> None:
        self._depth[root] = 0
        queue = [root]
        for node in queue:
            self.budget.spend(1)
            for merge in self._edges[node]:
                other = merge[1] if merge[0] == node else merge[0]
                if other not in self._depth:
                    self._depth[other] = self._depth[node] + 1
                    self._upwards[other] = node, merge
                    queue.append(other)

    def _path(self, a: int, b: int) -> list[tuple[int, int, Merge]]:
        if a not in self._depth:
            self._root_tree_at(a)
        up, down = [], []
        while a != b:
            if self._depth[a] >= self._depth[b]:
                parent, merge = self._upwards[a]
                up.append((a, parent, merge))
                a = parent
            else:
                parent, merge = self._upwards[b]
                down.append((parent, b, merge))
                b = parent
        return up + down[::-1]

    def prove(self, a: int, b: int) -> Recursion[Link | None]:
        if a == b:
            return None
        builder = self.builder
        if link := builder.known(self.term(a), self.term(b)):
            return link
        steps: list[Step] = []
        for source, target, (first, _, reason) in self._path(a, b):
            if reason is None:
                links = []
                for pair in zip(self.origins[source][1], self.origins[target][1], strict=True):
                    links.append((yield self.prove(*pair)))
                steps.append(Congruence(tuple(links), self.term(target)))
                continue
            sides = [(reason.left, reason.left_slots), (reason.right, reason.right_slots)]
            start, end = sides if source == first else sides[::-1]
            before, into = yield self._fold(*start)
            after, out_of = yield self._fold(*end)
            values = tuple(zip(start[0].variables, map(self.term, start[1]), strict=False))
            if into:
                steps.append(Congruence(tuple(map(flipped, into)), before))
            steps.append(Instance("equation", reason.equation, source != first, values, after))
            if out_of:
                steps.append(Congruence(out_of, self.term(target)))
        return builder.chain(self.term(a), steps)

    def _fold(
        self, pattern: Pattern, slots: tuple[int, ...]
    ) -> Recursion[tuple[Term, tuple[Link | None, ...]]]:
        """The instance of `pattern`, and how its arguments become those of its root's node."""
        builder = self.builder
        leaves = len(slots) - len(pattern.operations)
        instances = [self.term(node) for node in slots[:leaves]]
        to_node: list[list[Step]] = [[] for _ in instances]
        links: list[Link | None] = []
        for (symbol, operands), node in zip(pattern.operations, slots[leaves:], strict=True):
            links = []
            for i, argument in zip(operands, self.origins[node][1], strict=True):
                onward = yield self.prove(slots[i], argument)
                if to_node[i]:
                    onward = builder.chain(instances[i], to_node[i] + builder.steps(onward))
                links.append(onward)
            instances.append(App(symbol, [instances[i] for i in operands]))
            to_node.append([Congruence(tuple(links), self.term(node))] if any(links) else [])
        return instances[pattern.root], tuple(links) if any(links) else ()

"""PRO3 and PRO4 as sections 5 and 6 define them: Snyder's algorithm, RAC, and all tuples."""

from itertools import product

from gwpcert import App, Equation
from gwpcert.ground import normal_form, reaches, reduce_equations
from tests.helpers import instance, tree, variables_of


class TooLarge(Exception):
    pass


class Side:
    def __init__(self, problem, root):
        self.problem, self.root = problem, root
        self.system = reduce_equations([])
        self.norm = {App(f) for f, n in problem.signature.arities if not n} | set(tree(root))
        self.steps = self.idle = 0
        self.needs_norm = not all(e.preserves_variables for e in problem.equations)

    def normal(self, term):
        return normal_form(self.system, term)

    def known(self):
        """(sub(R_i) - lhs(R_i)) ∪ sub(p↓)."""
        rules = self.system.rules
        below = {t for rule in rules for side in rule.sides for t in tree(side)}
        return below - {rule.left for rule in rules} | set(tree(self.normal(self.root)))

    def advance_norm(self):
        arities = self.problem.signature.arities
        if len(self.norm) > 30:
            raise TooLarge
        built = [App(f, args) for f, n in arities for args in product(self.norm, repeat=n)]
        self.norm = self.known() | set(map(self.normal, [*self.norm, *built]))

    def step(self):
        if self.steps and self.needs_norm:
            self.advance_norm()
        known, added = self.known(), []
        for left, right in [e.sides[::way] for e in self.problem.equations for way in (1, -1)]:
            bound = variables_of(left)
            extra = [v for v in variables_of(right) if v not in bound]
            if len(known) ** len(bound) * len(self.norm) ** len(extra) > 1000:
                raise TooLarge
            for us in product(known, repeat=len(bound)):
                redex = instance(left, dict(zip(bound, us, strict=True)))
                if reaches(self.system, self.normal(redex), self.normal(self.root)):
                    for vs in product(self.norm, repeat=len(extra)):
                        result = instance(right, dict(zip(bound + extra, us + vs, strict=True)))
                        if self.normal(redex) != self.normal(result):
                            added.append(Equation(redex, result))
        self.steps += 1
        self.idle = 0 if added or self.steps == 1 else self.idle + 1
        self.system = reduce_equations([*self.system.rules, *added])


def run(problem, idle_steps_for_no):
    """After each step: the verdict or None, the sizes of both systems, and the sides."""
    sides = p, q = [Side(problem, root) for root in problem.goal.sides]
    while True:
        p.step()
        q.step()
        union = reduce_equations([*p.system.rules, *q.system.rules])
        yes = normal_form(union, p.root) == normal_form(union, q.root)
        no = max(p.idle, q.idle) >= idle_steps_for_no
        yield (
            "yes" if yes else "no" if no else None,
            (len(p.system.rules), len(q.system.rules)),
            sides,
        )

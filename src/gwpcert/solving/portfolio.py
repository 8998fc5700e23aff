"""Which engines a procedure name stands for, and how they share the work."""

from typing import TYPE_CHECKING, Literal, Protocol, TypeAlias, get_args

from gwpcert.checker.errors import CheckLimitExceeded, InvalidCertificate
from gwpcert.checker.reading import CheckLimits
from gwpcert.errors import InputError, InternalError
from gwpcert.limits import Budget, Reason
from gwpcert.procedures.search import Name, StepSearch
from gwpcert.proofs.certificate import Certificate, check_within
from gwpcert.terms import Problem, subterms
from gwpcert.turns import Search, interleave

if TYPE_CHECKING:
    from gwpcert.completion.strategies import TermOrder

Procedure: TypeAlias = Literal["auto", "pro1", "pro2", "pro3", "pro4", "completion", "model"]

_FIRST_TURN = 8000
_TURN_A_SUBTERM = 60
_LARGE = 1000  # Terms this large are mostly beyond the other engines.
# After the first turn, for each unit of work that PRO3 or PRO4 gets:
_COMPLETION_SHARE = 24
_MODEL_SHARE = 5
_MODEL_SHARE_ON_WORDS = 16


def require_known(procedure: str) -> None:
    if procedure not in get_args(Procedure):
        known = ", ".join(get_args(Procedure))
        raise InputError(f"unknown procedure {procedure!r}; expected one of {known}")


class Engine(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def steps(self) -> int: ...
    @property
    def out_of_steps(self) -> bool: ...
    def report(self) -> str: ...
    def search(self) -> Search[Certificate]: ...


class Portfolio:
    """The engines that have been started, and `active`, the one that worked last."""

    def __init__(
        self, problem: Problem, procedure: Procedure, order: "TermOrder | None", budget: Budget
    ) -> None:
        require_known(procedure)
        if order is not None:
            if procedure not in ("auto", "completion"):
                raise InputError(f"an order is for completion, and {procedure} uses none")
            order.validate(problem.signature)
        self._problem, self._procedure, self._order = problem, procedure, order
        self._budget = budget
        self._past_check_limit = False
        self.engines: list[Engine] = []
        self.active: Engine | None = None

    @property
    def reason(self) -> Reason:
        """Why every engine has stopped without an answer."""
        if self._past_check_limit:
            return "check-limit"
        return "max-steps" if any(engine.out_of_steps for engine in self.engines) else "gave-up"

    def search(self) -> Search[Certificate]:
        problem, budget = self._problem, self._budget
        if self._procedure != "auto":
            return (yield from self._checked(self._engine(self._procedure)))
        preserving = all(equation.preserves_variables for equation in problem.equations)
        name: Literal["pro3", "pro4"] = "pro3" if preserving else "pro4"
        # On ground equations PRO3 always halts, so its first turn lasts until it does.
        turn = float("inf")
        if not all(e.left.ground and e.right.ground for e in problem.equations):
            size = sum(1 for _ in subterms(*problem.terms))
            turn = _FIRST_TURN + size * (_TURN_A_SUBTERM if size < _LARGE else _TURN_A_SUBTERM * 5)
        first = self._checked(StepSearch(name, problem, budget, turn / 2))
        try:
            while budget.spent < turn:
                yield next(first)
        except StopIteration as done:
            found: Certificate | None = done.value
            if found is not None:
                return found
        completion = self._checked(self._engine("completion"))
        model = self._checked(self._engine("model"))
        words = all(arity < 2 for _, arity in problem.signature.arities)
        model_share = _MODEL_SHARE_ON_WORDS if words else _MODEL_SHARE
        shares = [(_COMPLETION_SHARE, completion), (model_share, model), (1, first)]
        return (yield from interleave(shares, budget))

    def _engine(self, name: Name | Literal["completion", "model"]) -> Engine:
        # These two are imported late: a problem that saturates at once never needs them.
        if name == "completion":
            from gwpcert.completion.search import CompletionSearch

            return CompletionSearch(self._problem, self._budget, self._order)
        if name == "model":
            from gwpcert.models.search import ModelSearch

            return ModelSearch(self._problem, self._budget)
        return StepSearch(name, self._problem, self._budget)

    def _checked(self, engine: Engine) -> Search[Certificate]:
        """The engine's search, whose answer counts only once the checker has accepted it."""
        self.engines.append(engine)
        search = engine.search()
        try:
            while True:
                self.active = engine
                yield next(search)
        except StopIteration as done:
            certificate: Certificate | None = done.value
        finally:
            search.close()
        try:
            if certificate is not None:
                check_within(certificate, self._problem, CheckLimits(), self._budget)
        except CheckLimitExceeded:
            self._past_check_limit = True
            return None
        except InvalidCertificate as error:
            raise InternalError(f"the checker rejects what {engine.name} found: {error}") from error
        return certificate

"""Terms: T_Σ(X), with every term stored once.

Building a term that exists returns the existing object. Equality and hashing are therefore by
identity and take constant time, however large the unfolded tree. The tables hold terms weakly.
"""

import threading
from collections.abc import Iterable
from typing import Any, ClassVar, TypeAlias, final
from weakref import WeakValueDictionary

import attrs

from gwpcert.errors import InputError

SIZE_CAP = 2**60

_lock = threading.RLock()
_variables: "WeakValueDictionary[str, Var]" = WeakValueDictionary()
_applications: "WeakValueDictionary[tuple[str, tuple[Term, ...]], App]" = WeakValueDictionary()
_set = object.__setattr__


def _require_name(name: object) -> None:
    if not isinstance(name, str):
        raise InputError(f"a name must be a string, not {name!r}")
    # JSON would read two surrogates back as one character, and so as another name.
    if not name.isascii() and any("\ud800" <= c <= "\udfff" for c in name):
        raise InputError(f"the name {name!r} holds a surrogate, which is not a character")


@final
@attrs.frozen(init=False, eq=False, repr=False, getstate_setstate=False)
class Var:
    """A variable.

    >>> Var("x") is Var("x")
    True
    """

    name: str
    args: ClassVar[tuple[()]] = ()
    size: ClassVar[int] = 1
    height: ClassVar[int] = 0
    ground: ClassVar[bool] = False

    def __new__(cls, name: str) -> "Var":
        _require_name(name)
        with _lock:
            variable = _variables.get(name)
            if variable is None:
                variable = object.__new__(cls)
                _set(variable, "name", name)
                _variables[name] = variable
            return variable

    def __reduce__(self) -> tuple[Any, ...]:
        return Var, (self.name,)

    def __repr__(self) -> str:
        return f"Var({self.name!r})"

    def __str__(self) -> str:
        return _text(self)


@final
@attrs.frozen(init=False, eq=False, repr=False, getstate_setstate=False, match_args=False)
class App:
    """A symbol applied to arguments; a constant has none.

    `size` counts the positions of the unfolded tree, up to 2**60.

    >>> term = App("*", [Var("x"), App("f", [App("a")])])
    >>> print(term, term.size, term.height, term.ground)
    x * f(a) 4 2 False
    """

    __match_args__ = ("symbol", "args")

    symbol: str
    args: "tuple[Term, ...]"
    size: int = attrs.field(init=False)
    height: int = attrs.field(init=False)
    ground: bool = attrs.field(init=False)

    def __new__(cls, symbol: str, args: "Iterable[Term]" = ()) -> "App":
        key = symbol, tuple(args)
        term = _applications.get(key)
        if term is not None:
            return term
        _require_name(symbol)
        size, height, ground = 1, 0, True
        for arg in key[1]:
            if type(arg) is not App and type(arg) is not Var:
                raise InputError(f"an argument of {symbol!r} must be a Var or an App, not {arg!r}")
            size += arg.size
            if arg.height >= height:
                height = arg.height + 1
            ground = ground and arg.ground
        term = object.__new__(cls)
        _set(term, "symbol", symbol)
        _set(term, "args", key[1])
        _set(term, "size", size if size < SIZE_CAP else SIZE_CAP)
        _set(term, "height", height)
        _set(term, "ground", ground)
        with _lock:
            return _applications.setdefault(key, term)

    def __reduce__(self) -> tuple[Any, ...]:
        from gwpcert.terms.table import reduce_term

        return reduce_term(self)

    def __repr__(self) -> str:
        return f"<App {self}>"

    def __str__(self) -> str:
        return _text(self)


Term: TypeAlias = Var | App


def _text(term: Term) -> str:
    from gwpcert.terms.printing import Printer

    return Printer().text(term)

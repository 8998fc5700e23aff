"""Terms: T_Σ(X), with every term stored once.

Building a term that exists returns the existing object. Equality and hashing are therefore by
identity and take constant time, however large the unfolded tree. The table holds terms weakly.
"""

import threading
from collections.abc import Iterable
from typing import Any, ClassVar, TypeAlias, final
from weakref import ref

import attrs

from gwpcert.errors import InputError

SIZE_CAP = 2**60


class _Entry(ref[Any]):
    __slots__ = ("key",)
    key: object


class _Table(dict[object, _Entry]):
    """A `WeakValueDictionary` cut down to what interning needs, which is much faster."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._callback = self._forget

    def keep(self, key: object, term: Any) -> Any:
        """`term`, unless another thread has just stored its own."""
        entry = _Entry(term, self._callback)
        entry.key = key
        if self.setdefault(key, entry) is entry:  # Atomic, as keys compare without Python code.
            return term
        with self._lock:
            stored = self.setdefault(key, entry)()
            if stored is None:
                self[key], stored = entry, term
        return stored

    def _forget(self, entry: _Entry) -> None:
        with self._lock:
            if self.get(entry.key) is entry:
                del self[entry.key]


_terms = _Table()


def live_terms() -> int:
    return len(_terms)


def require_name(name: object) -> None:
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
        require_name(name)
        entry = _terms.get(name)
        variable: Var | None = entry() if entry else None
        if variable is None:
            variable = object.__new__(cls)
            object.__setattr__(variable, "name", name)
            variable = _terms.keep(name, variable)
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
        entry = _terms.get(key)
        term: App | None = entry() if entry else None
        if term is not None:
            return term
        if type(symbol) is not str or not symbol.isascii():
            require_name(symbol)
        size, height, ground = 1, 0, True
        for arg in key[1]:
            if type(arg) is not App and type(arg) is not Var:
                raise InputError(f"an argument of {symbol!r} must be a Var or an App, not {arg!r}")
            size += arg.size
            if arg.height >= height:
                height = arg.height + 1
            ground = ground and arg.ground
        term = object.__new__(cls)
        _set_symbol(term, symbol)
        _set_args(term, key[1])
        _set_size(term, size if size < SIZE_CAP else SIZE_CAP)
        _set_height(term, height)
        _set_ground(term, ground)
        stored: App = _terms.keep(key, term)
        return stored

    def __reduce__(self) -> tuple[Any, ...]:
        from gwpcert.terms.table import reduce_term

        return reduce_term(self)

    def __repr__(self) -> str:
        return f"<App {self}>"

    def __str__(self) -> str:
        return _text(self)


Term: TypeAlias = Var | App

# The slots' own setters, which get past `frozen` faster than `object.__setattr__`.
_set_symbol, _set_args, _set_size, _set_height, _set_ground = (
    vars(App)[field.name].__set__ for field in attrs.fields(App)
)


def _text(term: Term) -> str:
    from gwpcert.terms.printing import Printer

    return Printer().text(term)

"""The statements of `.eq`, and goals given apart from a file."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from gwpcert.formats.contents import Contents
from gwpcert.formats.eq_terms import TermReader
from gwpcert.formats.eq_tokens import EQUALS, EqTokens, is_name
from gwpcert.formats.eq_words import WordReader, read_generators, tail_variable
from gwpcert.formats.source import LINE_ENDS, Source, shown
from gwpcert.terms import App, Equation, Term, names, subterms, variables
from gwpcert.terms.problem import sides_of

_ENDS = ("\n", "", ".", ";")
_PRESENTATION = re.compile(
    rf"(?:\s|[%#][^{LINE_ENDS}]*+)*+(?:monoid|group)(?![\w$])", re.IGNORECASE
)
# `#` alone before an equals sign is the paper's constant, and not the start of a remark.
_VANISHING = re.compile(
    r'^[^\S\n]*+(#)(?:_?[0-9]+)?[^\S\n]*+(?:==?|≈|->|→)[^\S\n]*+[\w$#"(]', re.MULTILINE
)
_QUOTING = '# starts a comment, so this would vanish; write the symbol as "#"'


def read_eq(sources: Sequence[Source], contents: Contents) -> None:
    """Read `sources` as if they were the parts of one file."""
    words = bool(sources) and _PRESENTATION.match(sources[0].text) is not None
    parts = [EqTokens(source, words) for source in sources]
    for tokens in parts:
        if vanishing := _VANISHING.search(tokens.source.text):
            raise tokens.source.error(vanishing.start(1), _QUOTING)
        _collect_variables(tokens, contents)
    first = True
    for tokens in parts:
        is_variable = _variable_rule(tokens, contents)
        while True:
            tokens.skip_line_ends()
            if not tokens.peek():
                break
            _statement(tokens, contents, is_variable, first)
            first = False


def _keyword(tokens: EqTokens) -> str:
    word = tokens.peek().lower()
    if word not in names.KEYWORDS:
        return ""
    tokens.take()
    tokens.accept(":")
    return word


def _variable_names(tokens: EqTokens) -> list[str]:
    found = []
    while tokens.peek() not in _ENDS:
        if tokens.peek().startswith('"'):
            raise tokens.error("a quoted name is never a variable")
        found.append(tokens.name("the name of a variable"))
        tokens.accept(",")
    return found


def _collect_variables(tokens: EqTokens, contents: Contents) -> None:
    """A `vars` line holds for the whole file, wherever it stands."""
    if "vars" not in tokens.source.text.lower():
        return
    depth, starts = 0, True
    for at, token in enumerate(tokens.items):
        if starts and token.lower() == "vars":
            tokens.at = at
            _keyword(tokens)
            contents.variables = frozenset([*(contents.variables or ()), *_variable_names(tokens)])
        depth += (token == "(") - (token == ")")
        starts = token == "\n" and not depth
    tokens.at = 0


def _variable_rule(tokens: EqTokens, contents: Contents) -> Callable[[str, int], bool]:
    def is_variable(name: str, at: int) -> bool:
        if contents.variables is not None:
            return name in contents.variables
        if name in contents.declared:
            return False
        if names.DEFAULT_VARIABLE.fullmatch(name):
            return True
        if name[0].isupper():
            message = f"{shown(name)} could be a variable or a constant: add a `vars` line"
            raise tokens.error(f"{message} that lists the variables (it may list none)", at)
        return False

    return is_variable


def _statement(
    tokens: EqTokens, contents: Contents, is_variable: Callable[[str, int], bool], first: bool
) -> None:
    start = tokens.at
    label = "" if tokens.peek().lower() in names.KEYWORDS else _label(tokens)
    keyword = _keyword(tokens) if not label or tokens.peek().lower() == "goal" else ""
    if keyword in ("monoid", "group"):
        if not first:
            raise tokens.error(f"`{keyword}` must be the first statement", start)
        read_generators(tokens, contents, keyword == "group")
    elif keyword in ("vars", "symbols") and contents.letters is not None:
        raise tokens.error(f"a presentation has no `{keyword}`, only its generators", start)
    elif keyword == "vars":
        _variable_names(tokens)
    elif keyword == "symbols":
        _symbols(tokens, contents)
    else:
        goal = keyword == "goal"
        equation = _equation(tokens, contents, is_variable, label or _label(tokens), goal)
        (contents.goals if goal else contents.equations).append(equation)
    _end(tokens)


def _end(tokens: EqTokens) -> None:
    tokens.accept(".", ";")
    if tokens.peek() not in ("\n", ""):
        raise tokens.expected("the end of the line")


def _label(tokens: EqTokens) -> str:
    if not (is_name(tokens.peek()) and tokens.peek(1) == ":"):
        return ""
    label = tokens.name("a label")
    tokens.take()
    return label


def _symbols(tokens: EqTokens, contents: Contents) -> None:
    while tokens.peek() not in _ENDS:
        at = tokens.at
        operator = tokens.peek() in (*names.INFIX, *names.PREFIX, names.POSTFIX)
        name = tokens.take() if operator else tokens.name("a symbol and its arity, as in f/2")
        tokens.expect("/")
        arity = tokens.natural("an arity")
        if operator and arity == 1:
            name = names.PREFIX.get(name, name)
        elif contents.variables is None and names.DEFAULT_VARIABLE.fullmatch(name):
            if any(
                v.name == name for v in variables(*sides_of(contents.equations + contents.goals))
            ):
                raise tokens.error(
                    f"{shown(name)} was read as a variable above; declare it first", at
                )
        contents.declare(name, arity, tokens, at)
        tokens.accept(",")


def _equation(
    tokens: EqTokens,
    contents: Contents,
    is_variable: Callable[[str, int], bool],
    label: str,
    goal: bool,
) -> Equation:
    side: Callable[[], Term]
    if contents.letters is None:
        side = TermReader(tokens, contents, is_variable).term
    else:
        reader = WordReader(tokens, contents)
        side = partial(reader.tower, App(names.EMPTY_WORD) if goal else tail_variable(contents))
    left = side()
    if not tokens.accept(*EQUALS):
        raise tokens.expected("an operator or '='" if contents.letters is None else "'='")
    return Equation(left, side(), label)


def read_goal(source: Source, contents: Contents, foreign: bool) -> Equation:
    """A goal in `.eq` syntax for `contents`, which a `foreign` format may have filled."""
    tokens = EqTokens(source, contents.letters is not None)
    symbols = set(contents.arities)
    constants = {name for name, arity in contents.arities.items() if not arity}
    in_file = {v.name for v in variables(*sides_of(contents.equations))}
    by_eq_rule = _variable_rule(tokens, contents)

    def is_variable(name: str, at: int) -> bool:
        if name in in_file and name not in constants:
            return True
        if foreign:  # For the answer, a new constant and a variable are the same.
            default = name[0].isupper() or names.DEFAULT_VARIABLE.fullmatch(name) is not None
            return name not in symbols and (default or name in (contents.variables or ()))
        return name not in symbols and by_eq_rule(name, at)

    tokens.skip_line_ends()
    if tokens.peek().lower() == "goal":
        _keyword(tokens)
    goal = _equation(tokens, contents, is_variable, _label(tokens), goal=True)
    _end(tokens)
    tokens.skip_line_ends()
    if tokens.peek():
        raise tokens.expected("the end of the goal")
    if foreign:
        applied = (t.symbol for t in subterms(*goal.sides) if isinstance(t, App) and t.args)
        for symbol in dict.fromkeys(s for s in applied if s not in symbols):
            contents.warnings.append(
                f"the goal's symbol {shown(symbol)} does not occur in the file"
            )
    return goal

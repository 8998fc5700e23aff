"""Options that several commands share, and the values that they stand for."""

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from gwpcert import CheckLimits, Limits, ProblemFile, TermOrder

F = TypeVar("F", bound=Callable[..., Any])

_POSITIVE = click.FloatRange(0, min_open=True)


def _together(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


equations = _together(
    click.option(
        "-e", "--equation", multiple=True, metavar="'L = R'", help="An equation; repeatable."
    ),
    click.option(
        "--format",
        type=click.Choice(["eq", "tptp", "trs", "ari"], case_sensitive=False),
        help="The file's format.  [default: by extension, else by content]",
    ),
)
goals = click.option(
    "-g", "--goal", multiple=True, metavar="'P = Q'", help="A goal, in place of the file's own."
)
procedure = click.option(
    "--procedure",
    type=click.Choice(
        ["auto", "pro1", "pro2", "pro3", "pro4", "completion", "model"], case_sensitive=False
    ),
    default="auto",
    show_default=True,
    help="One of the paper's procedures, one other engine, or all in turns.",
)
limits = _together(
    click.option(
        "--timeout",
        type=_POSITIVE,
        default=60,
        show_default=True,
        metavar="SECONDS",
        help="For each goal; inf for none.",
    ),
    click.option("--max-steps", type=click.IntRange(0), metavar="N", help="For each engine."),
    click.option(
        "--max-memory",
        type=_POSITIVE,
        metavar="MB",
        help="Of the whole process.  [default: 1500 more than at the start]",
    ),
)
order = _together(
    click.option("--order", type=click.Choice(["kbo", "lpo"]), help="Completion's term order."),
    click.option("--precedence", metavar="'f > g'", help="Symbols, from the greatest down."),
    click.option("--weights", metavar="'f=2, g=0'", help="For the KBO; the others weigh 1."),
)
check_limits = _together(
    click.option(
        "--max-bytes", type=click.IntRange(1), metavar="N", help="The checker's size limit."
    ),
    click.option(
        "--max-work", type=click.IntRange(1), metavar="N", help="The checker's work limit."
    ),
)


def read_limits(given: dict[str, Any]) -> "Limits":
    from gwpcert.limits import Limits

    return Limits(seconds=given["timeout"], steps=given["max_steps"], memory_mb=given["max_memory"])


def read_check_limits(given: dict[str, Any]) -> "CheckLimits":
    from gwpcert.checker.reading import CheckLimits

    return CheckLimits(
        given["max_bytes"] or CheckLimits.max_bytes, given["max_work"] or CheckLimits.work
    )


def read_order(given: dict[str, Any]) -> "TermOrder | None":
    if not (given["order"] or given["precedence"] or given["weights"]):
        return None
    from gwpcert.completion.strategies import TermOrder
    from gwpcert.formats.orders import read_precedence, read_weights

    precedence, weights = given["precedence"] or "", given["weights"] or ""
    return TermOrder(given["order"] or "kbo", read_precedence(precedence), read_weights(weights))


def read_file(path: str | None, given: dict[str, Any], goal: Sequence[str] = ()) -> "ProblemFile":
    """The file, `-` for standard input, together with the `-e` equations. Warnings are printed."""
    from gwpcert.cli.output import warn
    from gwpcert.formats.reading import pieces, read_sources
    from gwpcert.formats.source import MAX_FILE_BYTES, decode, load

    if path is None and not given["equation"] and not goal:
        raise click.UsageError("Give a FILE, - for standard input, or equations with -e.")
    sources = pieces("-e", given["equation"])
    if path == "-":
        sources.insert(0, decode("<stdin>", sys.stdin.buffer.read(MAX_FILE_BYTES + 1)))
    elif path is not None:
        sources.insert(0, load(path))
    format: Any = given["format"] or ("eq" if path is None else None)
    file = read_sources(sources, format, pieces("-g", goal))
    for warning in file.warnings:
        warn(warning)
    return file

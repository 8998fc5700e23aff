"""The command line. Commands import what they need when they run, so that it starts quickly."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

USAGE_ERROR, INTERNAL_ERROR, INTERRUPTED, BROKEN_PIPE = 2, 70, 130, 141


def main() -> None:
    """The whole process, which ends without freeing a search's memory piece by piece."""
    gc.disable()  # A search makes next to no cycles, and looking for them would slow it.
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = run(sys.argv[1:])
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    os._exit(status)


def run(arguments: Sequence[str]) -> int:
    """The exit status. Status 1 is a verdict, so no failure may end in it."""
    try:
        status = _dispatch(arguments)
        if sys.stdout:
            sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return BROKEN_PIPE
    except BaseException as error:
        with suppress(BaseException):
            return _report(error)
        return INTERNAL_ERROR


def _dispatch(arguments: Sequence[str]) -> int:
    import click

    from gwpcert.cli.group import gwpcert

    # Click's own `main` would turn Ctrl-C and a broken pipe into status 1.
    try:
        with gwpcert.make_context("gwpcert", list(arguments)) as context:
            return int(gwpcert.invoke(context))
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return USAGE_ERROR


def _report(error: BaseException) -> int:
    import traceback

    from gwpcert.cli.output import complain
    from gwpcert.errors import InputError

    if isinstance(error, InputError | OSError):
        complain(error)
        return USAGE_ERROR
    traceback.print_exception(error)
    print("gwpcert: internal error; this is a bug, and says nothing of the goal", file=sys.stderr)
    return INTERNAL_ERROR

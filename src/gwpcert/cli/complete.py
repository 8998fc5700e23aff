"""`gwpcert complete`."""

from typing import Any

import click

from gwpcert.cli import options


@click.command()
@click.argument("file", required=False)
@options.equations
@click.option(
    "--variant",
    type=click.Choice(["basic", "improved", "unfailing"]),
    default="unfailing",
    show_default=True,
    help="Without interreduction, with it, or also rewriting with unorientable equations.",
)
@options.limits
@options.order
@click.option("--json", is_flag=True, help="The result as one line of JSON.")
def complete(file: str | None, **given: Any) -> int:
    """Find a convergent rewrite system for the equations of FILE.

    Exit status: 0, or 3 if none was found.
    """
    from gwpcert.completion.systems import complete as run
    from gwpcert.render.systems import system_json, system_text

    read = options.read_file(file, given)
    equations = read.equations
    result = run(
        equations,
        variant=given["variant"],
        order=options.read_order(given),
        limits=options.read_limits(given),
    )
    if given["json"]:
        print(system_json(equations, result))
    else:
        print(system_text(equations, result, read.generators))
    return 0 if result.status == "convergent" else 3

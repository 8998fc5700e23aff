"""The commands under one name."""

import click

from gwpcert.cli.batch import batch
from gwpcert.cli.check import check
from gwpcert.cli.complete import complete
from gwpcert.cli.prove import prove
from gwpcert.cli.show import explain, export


@click.group(
    commands=[prove, check, explain, export, complete, batch],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="gwpcert")
def gwpcert() -> None:
    """Decide whether an equation follows from others, with a certificate for each yes and no.

    \b
    For example:
      gwpcert prove -e 'f(f(x)) = x' -g 'a = f(a)' -o answer.json
      gwpcert check answer.json
      gwpcert explain answer.json
    """

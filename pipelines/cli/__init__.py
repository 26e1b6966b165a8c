"""The command line. Each command imports what it needs, so that `--help` and `check` start at once."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from pipelines.cli.arguments import questionnaire, result, review, study
from pipelines.cli.streams import set_up_streams

OBJECTS_BETWEEN_COLLECTIONS = 1_500_000
app = typer.Typer(
    help="From plants' questionnaires to best-available-technique benchmark levels.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for group in (study, questionnaire, result, review):
    app.add_typer(group.app)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"batbench {version('batbench')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


def main() -> None:
    set_up_streams()
    # The current folder may be a study that someone sent: no child imports from it, or finds a program there.
    os.environ.update(PYTHONSAFEPATH="1", NoDefaultCurrentDirectoryInExePath="1")
    # Imports and parsing make millions of objects and next to no cycles; collecting at the usual pace costs seconds.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    try:
        app(prog_name="batbench")
    except Exception as error:
        from pipelines.cli.failures import report_failure

        if "--debug" in sys.argv:
            raise
        sys.exit(report_failure(error, sys.argv[1:]))

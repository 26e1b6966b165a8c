"""The command line. Each command imports what it needs, so that `--help` and `check` start at once."""

import atexit
import gc
import sys
from typing import Annotated

import typer

from factors.errors import FailureError, StudyError
from pipelines.cli.arguments import questionnaire, result, review, study
from pipelines.cli.arguments.common import BAD_INPUT, FAILED

OBJECTS_BETWEEN_COLLECTIONS = 500_000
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
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    # Imports and parsing make millions of objects and next to no cycles; collecting at the usual pace costs seconds.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    try:
        app(prog_name="batbench")
    except Exception as error:
        from pipelines.cli.terminal import say

        if "--debug" in sys.argv:
            raise
        if isinstance(error, NotADirectoryError | FileExistsError):
            error = StudyError(f"{error.filename}: a file stands where a folder is needed.")
        is_worded = isinstance(error, StudyError | FailureError)
        say(str(error) if is_worded else f"batbench failed: {type(error).__name__}: {error}", "red", errors=True)
        sys.exit(BAD_INPUT if isinstance(error, StudyError) else FAILED)

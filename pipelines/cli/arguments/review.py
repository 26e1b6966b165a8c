"""The arguments of the commands that take computed levels to adopted ones."""

import typer

app = typer.Typer()

"""What a command says when it fails, in the language of its study."""

import re
from contextlib import suppress
from pathlib import Path

from factors.csv_text import decode
from factors.errors import FailureError, StudyError, WordedError
from factors.settings import SETTINGS_FILE
from pipelines.cli.arguments.common import BAD_INPUT, FAILED
from pipelines.cli.terminal import say
from schemas.model import Text

# Not parsed as TOML: the failure may be that the file does not parse.
_RUSSIAN = re.compile(r"""^\s*language\s*=\s*["']ru["']""", re.MULTILINE)


def report_failure(error: Exception, arguments: list[str]) -> int:
    """The exit status."""
    worded = _worded(error)
    say(worded.words(_language(arguments)), "red", errors=True)
    return BAD_INPUT if isinstance(worded, StudyError) else FAILED


def _worded(error: Exception) -> WordedError:
    if isinstance(error, WordedError):
        return error
    if isinstance(error, NotADirectoryError | FileExistsError):
        path = error.filename
        return StudyError(
            Text(f"{path}: a file stands where a folder is needed.", f"{path}: нужна папка, а на её месте файл.")
        )
    cause = f"{type(error).__name__}: {error}"
    return FailureError(Text(f"batbench failed: {cause}", f"Сбой batbench: {cause}"))


def _language(arguments: list[str]) -> str:
    """That of --lang, or else of the first study that the command names."""
    words = [word for argument in arguments for word in argument.split("=", int(argument.startswith("--")))]
    if "--lang" in words[:-1]:
        return words[words.index("--lang") + 1]
    return next(filter(None, (language_of(Path(word)) for word in words)), "en")


def language_of(folder: Path) -> str | None:
    with suppress(OSError, ValueError):
        if (folder / SETTINGS_FILE).is_file():
            return "ru" if _RUSSIAN.search(decode((folder / SETTINGS_FILE).read_bytes())) else "en"
    return None

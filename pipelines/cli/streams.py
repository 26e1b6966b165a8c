"""Standard output and error that suit whatever reads them."""

import codecs
import errno
import io
import os
import stat
import sys
import unicodedata
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_CYRILLIC_CODE_PAGES = (866, 1251)
_STAND_INS = {
    "×": "x", "−": "-", "—": "-", "–": "-", "«": '"', "»": '"', "“": '"', "”": '"', "→": "->", "±": "+/-",
    "≤": "<=", "≥": ">=", "─": "-", "│": "|", "├": "+", "└": "+",
}  # fmt: skip


class _Outlet(io.FileIO):
    """Once its reader has gone, as `head` does, the rest is dropped and the command finishes its work."""

    def write(self, data: "ReadableBuffer", /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            if error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL):
                return memoryview(data).nbytes
            raise


def set_up_streams() -> None:
    codecs.register_error("stand_in", _stand_in)
    sys.stdout, sys.stderr = _suited(sys.stdout), _suited(sys.stderr)


def _suited(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(encoding="utf-8", errors="stand_in")
        return stream
    outlet = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(outlet, _encoding(stream), "stand_in", line_buffering=stream.line_buffering)


def _encoding(stream: TextIO) -> str:
    """UTF-8, but for a pipe in a Russian console: PowerShell, `more` and `findstr` read it in that code page."""
    is_pipe = stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    code_page = _console_code_page() if is_pipe and os.environ.get("PYTHONUTF8") != "1" else None
    return f"cp{code_page}" if code_page in _CYRILLIC_CODE_PAGES else "utf-8"


def _console_code_page() -> int | None:
    if sys.platform == "win32":
        import ctypes

        return int(ctypes.windll.kernel32.GetConsoleOutputCP())
    return None


def _stand_in(error: UnicodeError) -> tuple[bytes, int]:
    """The nearest ASCII for what the encoding lacks, so that m³ reads m3 and not m?."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = "".join(_STAND_INS.get(letter, letter) for letter in error.object[error.start : error.end])
    letters = (letter for letter in unicodedata.normalize("NFKD", lacking) if not unicodedata.combining(letter))
    return "".join(letters).encode("ascii", "replace"), error.end

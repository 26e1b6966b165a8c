"""The code and the built-in factors that compute a run. Either can be edited under the same version number."""

import os
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pipelines.study.hashes import hash_bytes, hash_manifest

ROOT = Path(__file__).parents[2]
_PACKAGES = ("assets", "factors", "methods", "pipelines", "questionnaires", "reports", "schemas")
_READER = ("factors/", "questionnaires/", "schemas/")
_FACTORS = ("factors/tables/", "factors/sectors/")
_SUFFIXES = (".py", ".csv", ".toml")


@dataclass(frozen=True)
class Installation:
    files: dict[str, bytes]

    @classmethod
    def on_disk(cls) -> "Installation":
        paths = (
            Path(folder, name)
            for package in _PACKAGES
            for folder, _, names in os.walk(ROOT / package)
            for name in names
            if name.endswith(_SUFFIXES)
        )
        # Git on Windows changes the ends of lines, and nothing else.
        return cls({path.relative_to(ROOT).as_posix(): path.read_bytes().replace(b"\r\n", b"\n") for path in paths})

    @property
    def factor_files(self) -> dict[str, bytes]:
        return {name: data for name, data in self.files.items() if name.startswith(_FACTORS)}

    @property
    def factors_sha256(self) -> str:
        return _hash(self.factor_files)

    @property
    def code_sha256(self) -> str:
        return _hash({name: data for name, data in self.files.items() if not name.startswith(_FACTORS)})

    def state_of(self, inputs_sha256: str) -> str:
        return state(inputs_sha256, self.code_sha256, self.factors_sha256)


def state(inputs_sha256: str, code_sha256: str, factors_sha256: str) -> str:
    """Two runs in one state give the same results."""
    return hash_bytes(f"{inputs_sha256} {code_sha256} {factors_sha256}".encode())


@cache
def running_installation() -> Installation:
    """As this process loaded it, whatever is edited later."""
    return Installation.on_disk()


def reader_version() -> str:
    """Changes with all that reading a file rests on, the libraries too."""
    own = {name: data for name, data in running_installation().files.items() if name.startswith(_READER)}
    return _hash(own | {library: version(library).encode() for library in ("python-calamine", "xlrd")})


def _hash(files: dict[str, bytes]) -> str:
    return hash_manifest({name: hash_bytes(data) for name, data in files.items()})

"""study.toml, and the reading of any TOML file into a checked model."""

import re
import tomllib
from typing import Annotated, Any, Literal, TypeVar
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_serializer, field_validator

from factors.csv_text import decode
from factors.errors import StudyError
from schemas.model import Language

SETTINGS_FILE = "study.toml"
_TYPE_NAME = re.compile(r"constrained-|dict\[|\[key\]")  # Where pydantic names the branch of a union.
Model = TypeVar("Model", bound=BaseModel)
Factor = Annotated[float, Field(ge=0)]
ByYear = dict[Annotated[str, Field(pattern=r"^(19|20)[0-9]{2}$")], Factor]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


class Limits(Strict):
    file_mb: float = Field(default=50, gt=0)
    unpacked_mb: float = Field(default=200, gt=0)
    cells: int = Field(default=2_000_000, gt=0)


class Schedule(Strict):
    cron: str = Field(default="0 2 * * *", pattern=r"^(@\w+|\S+( +\S+){4})$")
    timezone: str = "UTC"

    @field_validator("timezone")
    @classmethod
    def _known(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError("not a time zone such as Europe/Moscow") from None
        return name


class Parsing(Strict):
    workers: int | None = Field(default=None, ge=1)
    scheduler: str | None = Field(default=None, min_length=1)


class Settings(Strict):
    language: Language = "en"
    title: str | None = None
    ghg_mean: Literal["plain", "weighted"] = "plain"
    mining_heat_factor: Factor | ByYear | None = None
    influence_pct: float = Field(default=20, gt=0)
    year_change_pct: float = Field(default=50, gt=0)
    min_peer_group: int = Field(default=4, ge=1)
    limits: Limits = Limits()
    schedule: Schedule = Schedule()
    parsing: Parsing = Parsing()

    @field_serializer("mining_heat_factor")
    def _for_every_year(self, factor: float | dict[str, float] | None) -> float | None:
        """Factors by year are rows of the table `yearly_factors`."""
        return None if isinstance(factor, dict) else factor


def parse_toml(path: str, data: bytes) -> dict[str, Any]:
    try:
        return tomllib.loads(decode(data))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        raise StudyError(f"{path}: not valid TOML: {error}") from None


def checked(model: type[Model], content: dict[str, Any], path: str, within: str = "") -> Model:
    try:
        return model.model_validate(content)
    except ValidationError as invalid:
        faults = []
        for error in invalid.errors():
            key = ".".join(part for part in (within, *map(str, error["loc"])) if part and not _TYPE_NAME.match(part))
            cause = "no such key" if error["type"] == "extra_forbidden" else error["msg"]
            faults.append(f"{path}: {key}: {cause}")
        raise StudyError("\n".join(faults)) from None


def parse_settings(data: bytes) -> Settings:
    return checked(Settings, parse_toml(SETTINGS_FILE, data), SETTINGS_FILE)

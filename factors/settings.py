"""study.toml, and the reading of any TOML file into a checked model."""

import tomllib
from typing import Any, Literal, TypeVar
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from factors.errors import StudyError
from factors.text import decode
from schemas.model import Language

SETTINGS_FILE = "study.toml"
Model = TypeVar("Model", bound=BaseModel)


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
    mining_heat_factor: float | None = Field(default=None, ge=0)
    influence_pct: float = Field(default=20, gt=0)
    year_change_pct: float = Field(default=50, gt=0)
    min_peer_group: int = Field(default=4, ge=1)
    limits: Limits = Limits()
    schedule: Schedule = Schedule()
    parsing: Parsing = Parsing()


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
            key = ".".join(filter(None, [within, *map(str, error["loc"])]))
            cause = "no such key" if error["type"] == "extra_forbidden" else error["msg"]
            faults.append(f"{path}: {key}: {cause}")
        raise StudyError("\n".join(faults)) from None


def parse_settings(data: bytes) -> Settings:
    return checked(Settings, parse_toml(SETTINGS_FILE, data), SETTINGS_FILE)

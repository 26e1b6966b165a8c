"""Everything that a study's figures rest on besides its submissions: settings, factors, sectors and labels."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path, PurePosixPath

from factors.errors import StudyError
from factors.factor_files import FACTOR_FILES, Rows, add_to_label, key_of, lay_over, read_rows
from factors.names import dictionaries
from factors.names.same_as import SameAs
from factors.names.vocabulary import Vocabulary, spellings_of
from factors.sector import Process, Sector, define_sector
from factors.sector_tables import sector_rows
from factors.settings import SETTINGS_FILE, Settings, parse_settings, parse_toml
from factors.typed_text import fold
from schemas.model import Record, Table
from schemas.reference import LABELS, REFERENCE_TABLES
from schemas.sheets import SHEETS, SUBSCRIBER

StudyFiles = tuple[tuple[str, bytes], ...]  # study.toml and the files of factors/, by their path in the study.
_HERE = Path(__file__).parent
_DECLARED = {table.name: table for table in REFERENCE_TABLES}
_JOINED_KINDS = {
    "process_or_group": ("process", "group"),
    "resource": ("carrier", "material", "resource"),
    "any_resource": ("carrier", "material", "resource", "fuel"),
    "air_or_marker": ("air", "marker"),
    "indicator": ("fuel", "carrier", "material", "resource", "air", "marker", "water", "indicator"),
}
_NOTES = (".md", ".txt", ".pdf")


@dataclass(frozen=True, eq=False)
class Reference:
    settings: Settings
    sectors: dict[str, Sector]
    tables: dict[str, list[Record]]
    same_as: tuple[SameAs, ...] = ()

    @cached_property
    def vocabularies(self) -> dict[str, Vocabulary]:
        return _vocabularies(self.tables["labels"])

    @cached_property
    def processes(self) -> dict[str, Process]:
        return {key: process for sector in self.sectors.values() for key, process in sector.processes.items()}

    @cached_property
    def served_by(self) -> dict[str, list[str]]:
        """The processes whose lines take the rows booked on a process or a shared stage."""
        served = {key: [key] for key in self.processes}
        for key, process in self.processes.items():
            if process.stage:
                served.setdefault(process.stage, []).append(key)
        return served

    @cached_property
    def fuels(self) -> dict[str, Record]:
        return {row["fuel"]: row for row in self.tables["fuel_factors"]}

    @cached_property
    def air_substances(self) -> dict[str, Record]:
        return {row["substance"]: row for row in self.tables["air_substances"]}

    @cached_property
    def plain_air_names(self) -> frozenset[str]:
        """Folded: the short list's own spellings. Other names are told by the dictionaries and rules, less surely."""
        substances = _built_in("air_substances.csv", FACTOR_FILES["air_substances.csv"]).values()
        labels = [label for label in _built_in("labels.csv", LABELS).values() if label["kind"] == "air"]
        listed = (row[name] for row in substances for name in ("substance", "name_ru", "cas") if row.get(name))
        return frozenset(map(fold, [*listed, *(text for label in labels for text in spellings_of(label))]))

    @cached_property
    def air_by_code(self) -> dict[str, str]:
        return {row["code"]: key for key, row in self.air_substances.items() if row.get("code")}


@lru_cache(maxsize=4)
def load_reference(files: StudyFiles = (), same_as: tuple[SameAs, ...] = ()) -> Reference:
    """Raises StudyError, naming the file and key, if one of the study's files is faulty."""
    return replace(_load(files), same_as=same_as) if same_as else _load(files)


@lru_cache(maxsize=4)
def _load(files: StudyFiles) -> Reference:
    own = dict(files)
    settings = parse_settings(own.pop(SETTINGS_FILE, b""))
    has_own_names = any(path.endswith(("/fuels.csv", "/air_substances.csv", "/labels.csv", ".toml")) for path in own)
    rows: dict[str, Rows] = {name: {} for name in _DECLARED}
    entries: dict[str, Rows] = {name: {} for name in _DECLARED}
    for name, table in FACTOR_FILES.items():
        data = own.pop(path := f"factors/{name}", None)
        own_rows = [row for _, row in read_rows(path, data, table)] if data is not None else []
        entries[table.name] = dictionaries.not_redefined(_built_in(f"dictionaries/{name}", table), own_rows, table)
        rows[table.name] = _built_in(name, table) | ({} if table is LABELS else entries[table.name])
        if data is not None:
            lay_over(rows[table.name], path, data, table)
    sectors = _sectors({path: own.pop(path) for path in list(own) if path.endswith(".toml")})
    for path in own:
        if not path.endswith(_NOTES):
            raise StudyError(f"{path}: factors/ takes sector definitions (*.toml) and {', '.join(FACTOR_FILES)}")
    for sector in sectors.values():
        for table_name, row in sector_rows(sector, settings):
            if table_name == "labels":
                _name(rows["labels"], row)
            else:
                rows[table_name][key_of(row, _DECLARED[table_name])] = row
    _complete_labels(rows, entries, has_own_names)
    if files:
        dictionaries.use_listed_keys(rows, _vocabularies(list(rows["labels"].values())))
        _name_own_items(rows)
    rows["settings"] = {(): settings.model_dump()}
    reference = Reference(settings, sectors, {name: list(table.values()) for name, table in rows.items()})
    if files:
        _check_references(reference)
        _check_labels(reference)
    return reference


def _built_in(name: str, table: Table) -> Rows:
    """A long table is a folder of files, one for each subject."""
    path = _HERE / "tables" / name
    files = [path] if path.exists() else sorted(path.with_suffix("").glob("*.csv"))
    return {key_of(row, table): row for file in files for _, row in read_rows(name, file.read_bytes(), table)}


def _vocabularies(labels: list[Record]) -> dict[str, Vocabulary]:
    by_kind = defaultdict(list)
    for label in labels:
        by_kind[label["kind"]].append(label)
    joined = {kind: [label for part in parts for label in by_kind[part]] for kind, parts in _JOINED_KINDS.items()}
    return {kind: Vocabulary(labels) for kind, labels in (by_kind | joined).items()}


def _sectors(own_files: dict[str, bytes]) -> dict[str, Sector]:
    built_in = {path.stem: parse_toml(path.name, path.read_bytes()) for path in sorted(_HERE.glob("sectors/*.toml"))}
    sectors = {key: define_sector(key, f"{key}.toml", content, {}) for key, content in built_in.items()}
    for path, data in own_files.items():
        key = PurePosixPath(path).stem
        if key in sectors and sectors[key].own:
            raise StudyError(f"{path}: {sectors[key].path} defines the sector {key} too")
        sectors[key] = define_sector(key, path, built_in.get(key, {}), parse_toml(path, data))
    owners = {SUBSCRIBER: "the discharge balance"}
    for sector in sorted(sectors.values(), key=lambda sector: bool(sector.own)):
        for section in ("processes", "stages", "groups"):
            for name in getattr(sector.definition, section):
                if name in owners:
                    raise StudyError(f"{sector.path}: {section}.{name}: {owners[name]} already uses this key")
                owners[name] = f"the sector {sector.key}"
    return sectors


def _name(labels: Rows, label: Record) -> None:
    key = (label["kind"], label["key"])
    labels[key] = add_to_label(label, labels.get(key, {}))


def _complete_labels(rows: dict[str, Rows], entries: dict[str, Rows], has_own_names: bool) -> None:
    """`entries` are the rows that come from the dictionaries."""
    others = {name: {key: row for key, row in rows[name].items() if key not in entries[name]} for name in rows}
    for label in [*_sheet_labels(), *_implied_labels(others)]:
        _name(rows["labels"], label)
    for label in _implied_labels(entries):
        _name(entries["labels"], label)
    successors = dictionaries.successors_by_code(entries["air_substances"], rows["air_substances"])
    dictionaries.add_labels(rows["labels"], entries["labels"].values(), successors, has_own_names)
    dictionaries.drop_succeeded(rows, successors)


def _name_own_items(rows: dict[str, Rows]) -> None:
    """Whatever a study gives a kind or a class is listed."""
    listed = {key for kind, key in rows["labels"] if kind in _JOINED_KINDS["any_resource"]}
    for (key,) in rows["resource_kinds"]:
        if key not in listed:
            _name(rows["labels"], {"kind": "resource", "key": key})
    for (key,) in rows["water_substances"]:
        _name(rows["labels"], {"kind": "water", "key": key})


def _sheet_labels() -> list[Record]:
    return [{"kind": "sheet", "key": sheet.name, **sheet.label._asdict()} for sheet in SHEETS.values()]


def _implied_labels(rows: dict[str, Rows]) -> list[Record]:
    def label(kind: str, key: str, **names: str | None) -> Record:
        return {"kind": kind, "key": key, "en": key.replace("_", " ").capitalize()} | names

    air = rows["air_substances"].values()
    return [
        *(label("fuel", row["fuel"], ru=row.get("name_ru")) for row in rows["fuel_factors"].values()),
        *(label("air", row["substance"], ru=row.get("name_ru"), synonyms=row.get("cas")) for row in air),
        *(label("subprocess", row["subprocess"]) for row in rows["boundaries"].values()),
        *(label("norm", row["norm"]) for row in rows["discharge_limits"].values()),
        *(label("technology", row["technology"]) for row in rows["raw_material_ranges"].values()),
    ]


def _check_references(reference: Reference) -> None:
    markers = {row.get("marker") or key for key, row in reference.air_substances.items()}
    for sector in reference.sectors.values():
        for key, process in sector.processes.items():
            for field, named, known in (
                ("printed_fuels", process.printed_fuels, reference.fuels),
                ("secondary_gases", process.secondary_gases, reference.fuels),
                ("norm", filter(None, [process.norm]), {row["norm"] for row in reference.tables["discharge_limits"]}),
                ("standard_lists.air", process.standard_lists.get("air", []), markers),
            ):
                for name in named:
                    if name not in known:
                        raise StudyError(f"{sector.path}: processes.{key}.{field}: {name} is not in the factor tables")
    for key, row in reference.air_substances.items():
        if row.get("code") and (other := reference.air_by_code[row["code"]]) != key:
            raise StudyError(f"factors/air_substances.csv: {other} and {key} have the same code, {row['code']}")


def _check_labels(reference: Reference) -> None:
    closed = {kind: set(names.names) for kind, names in load_reference().vocabularies.items()}
    closed |= {"fuel": set(reference.fuels), "air": set(reference.air_substances)}
    closed |= {"process": {*reference.served_by, SUBSCRIBER}}
    closed["column"] = {
        name for sheet in SHEETS.values() for key in sheet.by_name for name in (key, f"{sheet.name}.{key}")
    }
    closed["column"] |= set(load_reference().vocabularies["column"].names)
    open_kinds = ("sector", "group", "subprocess", "norm", "technology", "water", "resource", "material", "marker")
    meanings: dict[tuple[str, str], str] = {}
    for label in reference.tables["labels"]:
        kind, key = label["kind"], label["key"]
        if kind not in open_kinds and key not in closed.get(kind, ()):
            raise StudyError(f"factors/labels.csv: {kind}, {key}: there is no such {kind} to name")
        for spelling in spellings_of(label) if kind not in dictionaries.PER_SHEET else ():
            if (other := meanings.setdefault((kind, fold(spelling)), key)) != key:
                raise StudyError(f"factors/: the {kind} name {spelling!r} is given to both {other} and {key}")

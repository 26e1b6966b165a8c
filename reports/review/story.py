"""A comparison told as cause and effect: from cell to figure, to level, to the plants that changed sides."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from reports.language.key_names import SUBMISSION_STATUSES
from reports.review.phrases import CHANGES, Phrases, place_of
from schemas.common import CURVE_KEY
from schemas.model import Record, Text

Key = tuple[object, ...]
Groups = dict[Key, list[Record]]
_MOST_LINES, _MOST_PLANTS, _MOST_CURVES, _MOST_QUESTIONS = 12, 10, 25, 5
_PLANT_YEAR = ("plant_id", "year")
_SIDES = {
    True: Text("now beyond it", "теперь превышают"),
    False: Text("now within it", "теперь укладываются"),
}


def _grouped(rows: Iterable[Record], key: tuple[str, ...]) -> Groups:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[name] for name in key)].append(row)
    return groups


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


class Story:
    def __init__(self, changes: dict[str, list[Record]], words: Phrases) -> None:
        self.changes, self.words = changes, words
        self.statuses, self.cells, self.figures = (
            _grouped(changes[part], _PLANT_YEAR) for part in ("submissions", "cells", "figures")
        )

    def sections(self) -> list[tuple[str, list[str]]]:
        """Each heading with its lines."""
        words, levels = self.words, self.changes["levels"]
        moved = words(f"Levels moved: {len(levels)}", f"Изменилось уровней: {len(levels)}")
        sections = [
            (words("Files", "Файлы"), self._first(map(self._file, self.changes["files"]))),
            (words("Decisions", "Решения"), self._first(map(self._decision, self.changes["decisions"]))),
            (words("Cells, and the figures that they changed", "Ячейки и показатели предприятий"), self._plants()),
            (moved, self._curves()),
            (words("Questions", "Вопросы"), self._questions()),
        ]
        return [(heading, _indented(lines)) for heading, lines in sections if lines or heading == moved]

    def _first(self, lines: Iterable[str], most: int = _MOST_LINES) -> list[str]:
        return self.words.first(list(lines), most, "--json")

    def _file(self, file: Record) -> str:
        return f"{CHANGES[file['change']](self.words.language)} {file['path']}"

    def _decision(self, row: Record) -> str:
        words = self.words
        value = row["means"] or (None if row["value"] is None else words.number(row["value"]))
        process = row["process"] and words.process(row["process"])
        about = [row["question"], row["plant_id"], row["year"], process, row["subject"], value]
        verb = words.name("decision", row["decision"])
        sign = "+" if row["change"] == "added" else "−"
        return f"{sign} {verb}: {', '.join(str(part) for part in about if part)} ({row['reason']})"

    def _plants(self) -> list[str]:
        with_a_cause = self.cells | self.statuses
        plants = list(with_a_cause)
        lines = [line for plant in plants[:_MOST_PLANTS] for line in self._plant(plant)]
        if (more := len(plants) - _MOST_PLANTS) > 0:
            lines.append(self.words(f"and {more} more plants: --json", f"и ещё предприятий: {more} (--json)"))
        return lines + self._other_plants([plant for plant in self.figures if plant not in with_a_cause])

    def _plant(self, plant: Key) -> list[str]:
        words = self.words
        figures = sorted(self.figures.get(plant, ()), key=lambda row: row["kind"] != "ghg")
        lines = [
            *map(self._status, self.statuses.get(plant, ())),
            *self._first(map(self._cell, self.cells.get(plant, ()))),
            *self._first(f"⇒ {words.curve(row)}: {words.movement(row)}" for row in figures),
        ]
        title = ", ".join(str(part) for part in plant if part) or words("No one plant", "Без указания предприятия")
        return [title, *_indented(lines)]

    def _other_plants(self, plants: list[Key]) -> list[str]:
        words = self.words
        heading = words(
            "Through what plants share, such as the heat factor of mines, a decision or a setting",
            "Через общее для предприятий: коэффициент для тепла рудников, решение или настройку",
        )
        figures = (row for plant in plants for row in self.figures[plant])
        lines = self._first(
            f"⇒ {row['plant_id']}, {row['year']}, {words.curve(row)}: {words.movement(row)}" for row in figures
        )
        return [heading, *_indented(lines)] if lines else []

    def _status(self, row: Record) -> str:
        before, after = (
            SUBMISSION_STATUSES[row[side]](self.words.language) if row[side] else "—" for side in ("before", "after")
        )
        return f"{row['file']}: {before} → {after}" + (f". {row['error']}" if row["error"] else "")

    def _cell(self, cell: Record) -> str:
        def shown(value: object) -> str:
            if isinstance(value, float | int) and not isinstance(value, bool):
                return f"{value:.12g}".replace(".", self.words(".", ","))
            return self.words("blank", "пусто") if value is None else " ".join(str(value).split())[:80]

        return f"{place_of(cell)}: {shown(cell['before'])} → {shown(cell['after'])}"

    def _curves(self) -> list[str]:
        levels, sides, figures, exclusions = (
            _grouped(self.changes[part], CURVE_KEY) for part in ("levels", "sides", "figures", "exclusions")
        )
        curves = sorted(levels | sides, key=lambda curve: -max(map(_shift, levels.get(curve, ())), default=0))
        lines = []
        for curve in curves[:_MOST_CURVES]:
            named = dict(zip(CURVE_KEY, curve, strict=True))
            moved = levels.get(curve, [])
            because = self._causes(figures.get(curve, []), exclusions.get(curve, []), moved)
            lines.append(f"{named['year']}, {self.words.curve(named)} ({because})")
            lines += _indented(self._levels(moved, sides.get(curve, [])))
        if (more := len(curves) - _MOST_CURVES) > 0:
            lines.append(self.words(f"and {more} more curves: --json", f"и ещё кривых: {more} (--json)"))
        return lines

    def _causes(self, figures: list[Record], exclusions: list[Record], levels: list[Record]) -> str:
        words, figures = self.words, [row for row in figures if not row["excluded"]]
        plants = {
            words("changed figure", "изменился показатель"): [row for row in figures if None not in _both(row)],
            words("joined", "добавились"): [row for row in figures if row["before"] is None],
            words("left", "выбыли"): [row for row in figures if row["after"] is None],
            words("excluded", "исключены"): [row for row in exclusions if row["excluded"]],
            words("counted again", "снова учитываются"): [row for row in exclusions if not row["excluded"]],
        }
        causes = [f"{cause}: {self._names(rows)}" for cause, rows in plants.items() if rows]
        if levels and any(_may_set_n(row, levels[0]) for row in self.changes["decisions"]):
            causes.append(words("a decision on N", "решение об N"))
        if causes:
            return "; ".join(causes)
        if any(None in _both(level) for level in levels) and self.changes["files"]:
            return words("another choice of plants, markers or resources", "иной состав предприятий, веществ, ресурсов")
        return words("by the settings, the factors or the method", "из-за настроек, коэффициентов или методики")

    def _levels(self, levels: list[Record], sides: list[Record]) -> Iterator[str]:
        words, moved = self.words, {level["level"]: level for level in levels}
        for name in sorted({row["level"] for row in (*levels, *sides)}):
            change = words.movement(moved[name]) if name in moved else words("unchanged", "без изменений")
            yield f"⇒ {words.name('level', name)}: {change}"
            for exceeds, side in _SIDES.items():
                if plants := [row for row in sides if (row["level"], row["exceeds"]) == (name, exceeds)]:
                    yield f"  ⇒ {side(words.language)}: {self._names(plants)}"

    def _names(self, rows: list[Record]) -> str:
        return ", ".join(self.words.first([row["plant_id"] for row in rows], _MOST_PLANTS))

    def _questions(self) -> list[str]:
        lines = []
        for change, heading in (("closed", Text("Closed", "Снято")), ("opened", Text("New", "Новых"))):
            if rows := [row for row in self.changes["questions"] if row["change"] == change]:
                lines.append(f"{heading(self.words.language)}: {len(rows)}")
                lines += _indented(self._first(map(self.words.question, rows), _MOST_QUESTIONS))
        return lines


def _both(row: Record) -> tuple[float | None, float | None]:
    return row["before"], row["after"]


def _shift(level: Record) -> float:
    """As a share of the larger value. One that came or went counts as wholly moved."""
    before, after = _both(level)
    return 1 if before is None or after is None else abs(after - before) / (max(abs(before), abs(after)) or 1)


def _may_set_n(decision: Record, level: Record) -> bool:
    return decision["decision"] == "set_n" and level["kind"] != "ghg" and decision["year"] in (None, level["year"])

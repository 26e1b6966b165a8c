"""The one cell that, a thousand or a million times off, would explain an outlier."""

from collections import defaultdict

import numpy as np
import pandas as pd

from factors.findings import format_number
from methods.decisions import grouped
from methods.figures import POINT_KEY
from methods.plumbing.keys import PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.tables import Frame, among, attach, records, stack, sum_by, within
from schemas.frames import Tables
from schemas.model import NO_TEXT, Text

SLIPS = (1e3, 1e6, 1e-3, 1e-6)
_NEAR_ENOUGH = 8  # Times the peers' median, either way, once the slip is undone.
_RARER = 1.5  # A slip of a million is named only if it fits this many times better than one of a thousand.
_MOVED = 30  # Times the peers' median at which a figure has clearly moved with the output.
_MOVED_BY_ONE_INPUT = 2  # Its own resource figure, and CO2.
# For each kind of figure: the columns of its terms that hold the indicator and the amount, and its pool.
_TERMS = {
    "ghg": (None, "co2_t", None),
    "air": ("marker", "mass_t", "air"),
    "water": ("substance", "mass_t", "water"),
    "resource": ("resource", "amount", "resource"),
    "discharge": ("substance", "load_kg", None),
}


def _cells(far: Frame, terms: Tables, production: Frame, processes: Frame) -> Frame:
    """Each cell behind each outlier, with its `part` of the figure's numerator or, if `is_output`, its denominator."""
    cells = []
    production = production[among(production, far, PLANT_YEAR)]
    for kind, (indicator, amount, pool) in _TERMS.items():
        outliers = far.loc[far["kind"] == kind, [*POINT_KEY, "outlier", "line"]].rename(columns={"line": "only_line"})
        if outliers.empty:
            continue
        inputs = terms[kind][among(terms[kind], outliers, PLANT_YEAR)]
        inputs = inputs.assign(indicator=inputs[indicator] if indicator else "co2", weight=inputs[amount], basis="")
        outputs = production.assign(weight=production["amount"], basis=production["base_unit"])
        for rows, on, is_output in ((inputs, [*PROCESS_KEY, "indicator"], False), (outputs, PROCESS_KEY, True)):
            if is_output and kind == "water":
                continue
            rows = (grouped(rows, processes, pool) if pool else rows).merge(
                outliers[[*on, "outlier", "only_line"]], on=on
            )
            if "line" in rows:
                rows = rows[rows["only_line"].isna() | (rows["line"] == rows["only_line"])]
            cells.append(sum_by(rows, ["outlier", "basis", *PLACE], "weight").assign(is_output=is_output))
    found = stack(cells)
    found = found.assign(part=found["weight"] / within(found, ["outlier", "basis"])["weight"].transform("sum"), rows=1)
    return stack([found, _all_rows_alike(found[~found["is_output"]])])


def _all_rows_alike(inputs: Frame) -> Frame:
    """One wrong unit may stand in each of twelve months' rows. The largest speaks for them."""
    largest_first = inputs.sort_values("part", ascending=False, kind="stable")
    together = sum_by(largest_first, ["outlier", "sheet"], "part", "rows", first=["cell", "is_output"])
    return together[together["rows"] > 1]


def _blame(far: Frame, points: Frame) -> Frame:
    """A slip in the output moves all of a process's figures the same way; one in an input, one or two."""
    points = points[among(points, far, PLANT_YEAR) & (points["kind"] != "water") & points["median"].notna()]
    ratio = points["value"].abs() / points["median"]
    moved = sum_by(
        points.assign(figures=1, up=ratio > _MOVED, down=ratio < 1 / _MOVED), PROCESS_KEY, "figures", "up", "down"
    )
    far = attach(far, moved, PROCESS_KEY, "figures", "up", "down")
    alike = far["up"].where(far["value"].abs() > far["median"], far["down"])
    alike = alike.where(far["line"].isna(), within(far, [*PROCESS_KEY, "line"])["outlier"].transform("size"))
    most = (alike > 0.75 * far["figures"]) | far["line"].notna()
    return far.assign(output_moved=most & (alike > _MOVED_BY_ONE_INPUT), either=most & (alike <= _MOVED_BY_ONE_INPUT))


def _log_distance(figure: pd.Series, median: pd.Series) -> pd.Series:
    return (figure.abs().where(figure != 0) / median).transform(np.log).abs()


def explain_slips(far: Frame, points: Frame, terms: Tables, production: Frame, processes: Frame) -> Frame:
    """The outliers, with the `sheet` and `cell` of the likeliest slip, and a `hint` in words."""
    if far.empty:
        return far.assign(hint="")
    far = _blame(far.assign(outlier=range(len(far))), points)
    cells = attach(
        _cells(far, terms, production, processes), far, "outlier", "value", "median", "output_moved", "either"
    )
    tries = cells.merge(Frame({"slip": SLIPS}), how="cross")
    change = 1 + tries["part"] * (1 / tries["slip"] - 1)
    undone = tries["value"] * change.where(~tries["is_output"], 1 / change)
    tries["miss"] = _log_distance(undone, tries["median"])
    tries["unlikely"] = tries["is_output"] != tries["output_moved"]
    tries["weighted_miss"] = tries["miss"] + np.log(_RARER) * tries["slip"].isin([1e6, 1e-6])
    halfway = _log_distance(tries["value"], tries["median"]) / 2
    fits = tries[tries["miss"] < np.minimum(np.log(_NEAR_ENOUGH), halfway)]
    fits = fits.sort_values(["unlikely", "rows", "weighted_miss"], kind="stable")
    named = fits.drop_duplicates(["outlier", "is_output"])
    slips = defaultdict(list)
    for row in records(
        named[named["either"] | ~named.duplicated("outlier")], "outlier", "sheet", "cell", "slip", "rows"
    ):
        slips[row["outlier"]].append(_slip(row["sheet"], row["cell"], row["slip"], row["rows"] > 1))
    far = attach(far, named.drop_duplicates("outlier"), "outlier", "sheet", "cell")
    hints = [_hint(line, slips[number]) for number, line in enumerate(far["line"].fillna(""))]
    return far.assign(hint=pd.Series(hints, far.index, dtype=object))


def _slip(sheet: str, cell: str, slip: float, with_others: bool) -> Text:
    others = Text(", like the rows beside it,", " (как и в соседних строках)") if with_others else NO_TEXT
    times = round(max(slip, 1 / slip))
    way = Text("too large", "завышено") if slip > 1 else Text("too small", "занижено")
    return Text(
        f"{sheet}!{cell}{others.en} is {format_number(times, 'en')} times {way.en}",
        f"значение {sheet}!{cell}{others.ru} {way.ru} в {format_number(times, 'ru')} раз",
    )


def _hint(line: str, slips: list[Text]) -> Text:
    hint = Text(f' This is the figure of its line "{line}".', f" Это показатель линии «{line}».") if line else NO_TEXT
    if not slips:
        return hint
    return Text(
        f"{hint.en} It is explained if {', or if '.join(slip.en for slip in slips)}: check the unit.",
        f"{hint.ru} Это объяснимо, если {' или '.join(slip.ru for slip in slips)}: проверьте единицу.",
    )

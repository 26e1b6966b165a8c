"""The one cell that, a thousand or a million times off, would explain an outlier."""

import numpy as np

from factors.findings import format_number
from methods.decisions import grouped
from methods.figures import POINT_KEY
from methods.tables import PLACE, PLANT_YEAR, PROCESS_KEY, Frame, among, attach, stack, sum_by, within
from schemas.frames import Tables
from schemas.model import Text

SLIPS = (1e3, 1e6, 1e-3, 1e-6)
_NEAR_ENOUGH = 8  # Times the peers' median, either way, once the slip is undone.
_MOVED = 30  # Times the peers' median at which a figure has clearly moved with the output.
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
    return found.assign(part=found["weight"] / within(found, ["outlier", "basis"])["weight"].transform("sum"))


def _output_moved(far: Frame, points: Frame) -> Frame:
    """A slip in the output moves all of a process's figures the same way; one in an input, one or two."""
    points = points[among(points, far, PLANT_YEAR) & (points["kind"] != "water") & points["median"].notna()]
    ratio = points["value"].abs() / points["median"]
    shares = (
        within(points.assign(up=ratio > _MOVED, down=ratio < 1 / _MOVED), PROCESS_KEY)[["up", "down"]]
        .mean()
        .reset_index()
    )
    far = attach(far, shares, PROCESS_KEY, "up", "down")
    by_line = within(far, [*PROCESS_KEY, "line"])["outlier"].transform("size") > 2
    return far.assign(
        output_moved=(far["up"].where(far["value"].abs() > far["median"], far["down"]) > 0.75).where(
            far["line"].isna(), by_line
        )
    )


def explain_slips(far: Frame, points: Frame, terms: Tables, production: Frame, processes: Frame) -> Frame:
    """The outliers, with the `sheet` and `cell` of the likeliest slip, and a `hint` in words."""
    if far.empty:
        return far.assign(hint="")
    far = _output_moved(far.assign(outlier=range(len(far))), points)
    cells = attach(_cells(far, terms, production, processes), far, "outlier", "value", "median", "output_moved")
    tries = cells.merge(Frame({"slip": SLIPS}), how="cross")
    change = 1 + tries["part"] * (1 / tries["slip"] - 1)
    undone = (tries["value"] * change.where(~tries["is_output"], 1 / change)).abs()
    tries["miss"] = np.log(undone.where(undone > 0) / tries["median"]).abs()
    tries["unlikely"] = tries["is_output"] != tries["output_moved"]
    best = (
        tries[tries["miss"] < np.log(_NEAR_ENOUGH)]
        .sort_values(["unlikely", "miss"], kind="stable")
        .drop_duplicates("outlier")
    )
    far = attach(far, best, "outlier", "sheet", "cell", "slip")
    return far.assign(
        hint=[_hint(*row) for row in zip(far["line"].fillna(""), far["sheet"], far["cell"], far["slip"], strict=True)]
    )


def _hint(line: str, sheet: str, cell: str, slip: float) -> Text:
    where = (
        Text(f' This is the figure of its line "{line}".', f" Это показатель линии «{line}».") if line else Text("", "")
    )
    if np.isnan(slip):
        return where
    times = round(max(slip, 1 / slip))
    way = Text("too large", "завышено") if slip > 1 else Text("too small", "занижено")
    return Text(
        f"{where.en} It would fit if {sheet}!{cell} were {format_number(times, 'en')} times {way.en}: check its unit.",
        f"{where.ru} Это объяснимо, если значение {sheet}!{cell} {way.ru} в {format_number(times, 'ru')} раз: "
        "проверьте единицу.",
    )

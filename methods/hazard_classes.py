"""The hazard class of a pooled substance, which decides whether a marker gets an indicator: PM 7.1.2."""

import pandas as pd

from methods.plumbing.keys import PLACE
from methods.plumbing.tables import Frame, among, attach, commonest, is_true, stack, within

MOST_WITHOUT_INDICATOR = 2
_SUBSTANCE = ["year", "process", "substance"]
_MARKER = ["year", "process", "medium", "marker"]


def is_too_hazardous(hazard_class: pd.Series) -> pd.Series:
    return (hazard_class <= MOST_WITHOUT_INDICATOR).fillna(False).astype(bool)


def stated_classes(rows: Frame) -> Frame:
    """One row for each plant and substance, with the least hazardous class that it states."""
    return rows.sort_values("stated_class", ascending=False, kind="stable").drop_duplicates([*_SUBSTANCE, "plant_id"])


def class_of_the_plants(stated: Frame) -> Frame:
    """Class 1 or 2 only if every plant says so. Otherwise the class that most state, of those that keep a level."""
    hazardous = is_too_hazardous(stated["stated_class"])
    all_agree = within(stated.assign(hazardous=hazardous), _SUBSTANCE)["hazardous"].transform("all")
    return commonest(stated[all_agree | (stated["stated_class"].notna() & ~hazardous)], _SUBSTANCE, "stated_class")


def with_classes(rows: Frame) -> Frame:
    """`rows` have the `listed_class` of a list, whether that list `has_the_say`, and the plant's `stated_class`."""
    plants_own = class_of_the_plants(stated_classes(rows[~rows["has_the_say"]]))
    rows = attach(rows, plants_own, _SUBSTANCE, plants_class="stated_class")
    return rows.assign(hazard_class=rows["listed_class"].where(rows["has_the_say"], rows["plants_class"]))


def doubts_of_class(air: Frame, water: Frame, markers: Frame) -> dict[str, Frame]:
    """A plant that states another class, or 1 or 2 where there is none. An expert's class settles it."""
    columns = [*_SUBSTANCE, "plant_id", "marker", "hazard_class", "stated_class", "has_the_say", *PLACE]
    rows = stack([air[columns].assign(medium="air"), water[columns].assign(medium="water")])
    stated = rows[rows["stated_class"].notna()]
    differs = (stated["stated_class"] != stated["hazard_class"]).fillna(is_too_hazardous(stated["stated_class"]))
    is_settled = among(stated, markers[markers["class_decided"]], _MARKER)
    stated = stated[is_true(differs) & ~is_settled].drop_duplicates([*_SUBSTANCE, "medium", "plant_id"])
    stated = stated.assign(indicator=stated["substance"], curve_kind=stated["medium"])
    classless = markers[markers["decided"] & markers["is_marker"] & markers["hazard_class"].isna()]
    classless = classless[~among(classless, rows[rows["has_the_say"]], _MARKER)]
    return {
        "class_differs_from_standard": stated[stated["has_the_say"]],
        "class_differs_from_others": stated[~stated["has_the_say"]],
        "marker_without_class": classless.assign(curve_kind=classless["medium"]),
    }

"""Which expert decisions apply to which rows."""

import pandas as pd

from methods.plumbing.tables import Frame, among, attach, choose, stack

MARKER_DECISIONS = ("marker", "not_marker")
RESOURCE_DECISIONS = ("key_resource", "not_key_resource")
_POOLS = ("air", "water", "resource")


def grouped(rows: Frame, processes: Frame, pool: str) -> Frame:
    """With `process` replaced by the group in which it is compared, and kept as `member`."""
    return attach(
        rows.assign(member=rows["process"]),
        processes.assign(member=processes["process"]),
        "member",
        process=f"{pool}_group",
    )


def matches(rows: Frame, decisions: Frame, processes: Frame) -> Frame:
    """Pairs of a row's index label, `target`, and a decision that covers it. A blank in a decision covers all.

    Rows without `kind` and `indicator` stand for a plant's whole process: only a decision with no subject covers them.
    """
    if decisions.empty:
        return decisions.assign(
            target=0, in_year=pd.col("year"), **dict.fromkeys(("named", "kind", "indicator"), pd.col("process"))
        )
    targets = rows[[name for name in ("plant_id", "year", "process", "kind", "indicator") if name in rows]].assign(
        target=rows.index
    )
    decided = decisions.rename(columns={"year": "in_year", "process": "named"})
    by_plant = "plant_id" in rows
    pairs = targets.merge(decided, on="plant_id") if by_plant else targets.merge(decided, how="cross")
    names = stack(Frame({"named": processes["process"], "process": processes[f"{pool}_group"]}) for pool in _POOLS)
    in_process = (
        pairs["named"].isna() | (pairs["named"] == pairs["process"]) | among(pairs, names, ["named", "process"])
    )
    on_subject = pairs["subject"].isna()
    if "indicator" in rows:
        keys = {"air": "air_subject", "resource": "resource_subject", "ghg": "subject"}
        subject = choose(
            pairs.index,
            *((pairs["kind"] == kind, pairs[key]) for kind, key in keys.items()),
            otherwise=pairs["water_subject"],
        )
        on_subject |= subject == pairs["indicator"]
    return pairs[(pairs["in_year"].fillna(pairs["year"]) == pairs["year"]).astype(bool) & in_process & on_subject]


def of_kind(decisions: Frame, *kinds: str) -> Frame:
    return decisions[decisions["decision"].isin(kinds)]


def exclusions(rows: Frame, decisions: Frame, processes: Frame) -> pd.Series:
    return pd.Series(rows.index.isin(matches(rows, of_kind(decisions, "exclude"), processes)["target"]), rows.index)


def ruling(rows: Frame, decisions: Frame, processes: Frame, *kinds: str) -> Frame:
    """For each row, the `decision` and `value` that hold: the one that names more wins, then the later."""
    pairs = matches(rows, of_kind(decisions, *kinds), processes)
    pairs = pairs.assign(names=pairs[["in_year", "named", "subject"]].notna().sum(axis=1))
    winners = pairs.sort_values(["names", "number"]).drop_duplicates("target", keep="last")
    return winners.set_index("target")[["decision", "value"]].reindex(rows.index)

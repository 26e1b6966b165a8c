"""For each warning: the row that it rests on, and the plant's figures that it puts in doubt."""

import pandas as pd

from factors.findings import catalogue
from methods.energy import FROM_THE_SECTORS_BOILERS
from methods.plumbing.keys import CURVE_KEY, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, stack, sum_by, within
from methods.review.row_figures import (
    FIGURE_KEY,
    co2_rows,
    discharge_rows,
    output_rows,
    pooled_rows,
    with_downstream,
    with_whole_mill,
)
from schemas.doubts import DOUBT_SCOPES
from schemas.frames import frame_of

ROW_KEY = ["file", "sheet", "row"]
_ANCHOR = ("sheet", "row", "cell")


def doubts_of(gathered_findings: Frame, submissions: Frame) -> Frame:
    """Errors and warnings on submissions, each under its `number` among all findings."""
    rows = gathered_findings.assign(number=range(len(gathered_findings)))
    rows = rows[(rows["severity"] != "notice") & rows["file"].notna() & ~rows["code"].str.startswith("decision_")]
    rejected = submissions[submissions["status"] == "rejected"]
    is_rejected = among(rows, rejected, ["file", *PLANT_YEAR]) | (rows["severity"] == "error")
    return rows.assign(
        about=rows["code"].map({code: rule.about for code, rule in catalogue().items()}).astype("str"),
        row=pd.to_numeric(rows["cell"].str.extract(r"(\d+)$")[0]).astype("Int64"),
        has_cell=rows["cell"].notna(),
        is_rejected=is_rejected,
    )


def anchored(doubts: Frame, inputs: Frame, outputs: Frame, curves: Frame) -> Frame:
    """An odd figure with no cell named gets its largest row; or the output, if most of the process's are odd."""
    odd = doubts[(doubts["about"] == "symptom") & doubts["indicator"].notna()].rename(columns={"curve_kind": "kind"})
    loose = odd[~odd["has_cell"]]
    largest = inputs.sort_values("weight", ascending=False, kind="stable").drop_duplicates(FIGURE_KEY)
    member = [*PLANT_YEAR, "member"]
    shown = outputs[among(outputs, curves, CURVE_KEY)].sort_values("weight", ascending=False, kind="stable")
    shown = shown.drop_duplicates([*FIGURE_KEY, "member"])
    # CO2 and discharges move with many rows; only these move together for no other reason than the output.
    independent = loose[loose["kind"].isin(["air", "resource"])]
    shown = shown.assign(odd=among(shown, odd, FIGURE_KEY), loose=among(shown, independent, FIGURE_KEY))
    of_process = within(shown, member)
    moved = shown[(of_process["odd"].transform("mean") > 0.5) & (of_process["loose"].transform("sum") >= 2)]
    anchors = attach(loose, stack([moved, largest]).drop_duplicates(FIGURE_KEY), FIGURE_KEY, *_ANCHOR)
    return doubts.assign(
        **{
            name: anchors[name].astype(doubts[name].dtype).reindex(doubts.index).fillna(doubts[name])
            for name in _ANCHOR
        }
    )


def figures_in_doubt(doubts: Frame, fed: Frame) -> Frame:
    """Those that its row feeds; failing that, its sheet; failing that, its process, its plant or its file."""
    doubts = doubts[["number", "about", "curve_kind", *PLANT_YEAR, *ROW_KEY]].assign(
        member=doubts["process"], named=doubts["indicator"]
    )
    reaches = (
        [*PLANT_YEAR, *ROW_KEY],
        [*PLANT_YEAR, "file", "sheet", "member"],
        [*PLANT_YEAR, "member"],
        [*PLANT_YEAR, "file", "sheet"],
        PLANT_YEAR,
        ["file", "sheet"],
        ["file"],
    )
    found = []
    for keys in reaches:
        figures = fed[list(dict.fromkeys([*keys, *FIGURE_KEY]))].drop_duplicates()
        pairs = doubts[["number", "about", "curve_kind", "named", *keys]].merge(figures, on=keys)
        found.append(pairs := _of_its_kind(pairs))
        doubts = doubts[~doubts["number"].isin(pairs["number"])]
        if doubts.empty:
            break
    return _with_co2_of_resources(stack(found), fed).drop_duplicates(["number", *FIGURE_KEY])


def _of_its_kind(pairs: Frame) -> Frame:
    """An odd figure is a symptom of its row, and puts in doubt all that the row feeds."""
    is_wide = pairs["curve_kind"].isna() | ((pairs["about"] == "symptom") & pairs["named"].notna())
    is_named = (pairs["kind"] == "ghg") | pairs["named"].isna() | (pairs["named"] == pairs["indicator"])
    return pairs[is_wide | ((pairs["kind"] == pairs["curve_kind"]) & is_named)]


def _with_co2_of_resources(pairs: Frame, fed: Frame) -> Frame:
    """A doubtful row among the resources may be a fuel or a stone that CO2 lacks."""
    doubtful = pairs[(pairs["kind"] == "resource") & (pairs["about"] == "") & pairs["curve_kind"].isna()]
    members = doubtful[["number", *FIGURE_KEY]].merge(fed[[*FIGURE_KEY, "member"]].drop_duplicates(), on=FIGURE_KEY)
    co2 = members.assign(process=members["member"], kind="ghg", indicator="co2")
    return stack([pairs, co2[among(co2, fed, FIGURE_KEY)]])


def own_values(specific_figures: Frame, emission_terms: Frame) -> Frame:
    """Each figure as the plant alone makes it: heat at the sector's factor stands as its Gcal, which no peer moves."""
    is_shared = emission_terms["factor_source"] == FROM_THE_SECTORS_BOILERS
    own_co2 = sum_by(
        emission_terms.assign(own=emission_terms["co2_t"].mask(is_shared, emission_terms["amount"])), PROCESS_KEY, "own"
    )
    co2 = attach(specific_figures, own_co2, PROCESS_KEY, "own")["own"] / specific_figures["output"]
    return specific_figures.assign(own_value=co2.where(specific_figures["kind"] == "ghg", specific_figures["value"]))


@step("doubts", "doubt_scopes", group="review", air_terms=[*PROCESS_KEY, "marker", "mass_t", *ROW_KEY, "cell"])
def trace_doubts(
    gathered_findings: Frame,
    submissions: Frame,
    emission_terms: Frame,
    uncounted_terms: Frame,
    air_terms: Frame,
    water_terms: Frame,
    resource_terms: Frame,
    discharge_terms: Frame,
    discharge_indicators: Frame,
    treatment: Frame,
    transfers: Frame,
    production: Frame,
    flows: Frame,
    specific_figures: Frame,
    curve_levels: Frame,
    processes: Frame,
    co2_rules: Frame,
) -> tuple[Frame, Frame]:
    doubts = doubts_of(gathered_findings, submissions)
    if doubts.empty:
        return doubts, frame_of([], DOUBT_SCOPES)
    counting = doubts[~doubts["is_rejected"]]
    in_doubted_file = among(submissions, counting[counting["plant_id"].isna()], ["file"])
    plants = stack([counting[PLANT_YEAR], submissions.loc[in_doubted_file, PLANT_YEAR]])

    def doubted(rows: Frame) -> Frame:
        return rows[among(rows, plants, PLANT_YEAR)]

    terms = doubted(emission_terms)
    inputs = stack(
        [
            co2_rows(terms, doubted(uncounted_terms)),
            pooled_rows(doubted(air_terms), doubted(water_terms), doubted(resource_terms), processes),
            discharge_rows(*map(doubted, (discharge_terms, treatment, transfers, discharge_indicators))),
        ]
    )
    outputs = output_rows(doubted(production), inputs, processes)
    cascade = doubted(flows[among(flows, co2_rules[co2_rules["component"] == "upstream"], ["process"])])
    doubts = anchored(doubts, inputs, outputs, curve_levels)
    fed = with_downstream(stack([inputs, with_whole_mill(outputs, inputs)]), cascade)
    scopes = figures_in_doubt(doubts[~doubts["is_rejected"]], fed)
    return doubts, attach(scopes, own_values(doubted(specific_figures), terms), FIGURE_KEY, "own_value")

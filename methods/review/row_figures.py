"""Which of a plant's figures each row of its questionnaire feeds."""

from methods.decisions import grouped
from methods.plumbing.keys import PLACE, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.tables import Frame, among, stack

FIGURE_KEY = [*PROCESS_KEY, "kind", "indicator"]
# `member` is the row's own process, `process` the group in which the figure is compared.
_COLUMNS = [*FIGURE_KEY, "member", "weight", *PLACE]


def _feeding(terms: Frame, kind: str, indicator: str, weight: str) -> Frame:
    rows = terms if "member" in terms else terms.assign(member=terms["process"])
    return rows.assign(kind=kind, indicator=terms[indicator], weight=terms[weight].abs().fillna(0))[_COLUMNS]


def co2_rows(emission_terms: Frame, uncounted_terms: Frame) -> Frame:
    """A row that is left out may be in doubt just for that. A mine's boiler fuel counts through the heat factor."""
    could_count = (uncounted_terms["left_out"] != "not_in_method") | (uncounted_terms["component"] == "fuel")
    could_count |= uncounted_terms["detail"] == "generated"
    terms = stack([emission_terms, uncounted_terms[could_count].assign(co2_t=0.0)])
    return _feeding(terms.assign(gas="co2"), "ghg", "gas", "co2_t")


def pooled_rows(air_terms: Frame, water_terms: Frame, resource_terms: Frame, processes: Frame) -> Frame:
    return stack(
        [
            _feeding(grouped(air_terms, processes, "air"), "air", "marker", "mass_t"),
            _feeding(grouped(water_terms, processes, "water"), "water", "substance", "mass_t"),
            _feeding(grouped(resource_terms, processes, "resource"), "resource", "resource", "amount"),
        ]
    )


def discharge_rows(discharge_terms: Frame, treatment: Frame, transfers: Frame, discharge_indicators: Frame) -> Frame:
    """Through transfers and the shared treatment plant, each may move any of the mill's lines."""
    figures = discharge_indicators[[*PROCESS_KEY, "substance"]].drop_duplicates()
    mill = [*PLANT_YEAR, "substance"]
    loads = stack([discharge_terms[[*mill, "load_kg", *PLACE]], treatment[[*mill, *PLACE]]]).merge(figures, on=mill)
    flows = transfers[[*PLANT_YEAR, *PLACE]].merge(figures, on=PLANT_YEAR)
    return _feeding(stack([loads, flows]), "discharge", "substance", "load_kg")


def output_rows(production: Frame, inputs: Frame, processes: Frame) -> Frame:
    """Output divides every figure of its process but a concentration."""
    with_co2 = production[among(production, processes.dropna(subset="co2_basis"), ["process"])]
    co2 = with_co2.assign(member=with_co2["process"], kind="ghg", indicator="co2")
    figures = stack(rows[[*FIGURE_KEY, "member"]] for rows in (inputs[inputs["kind"] != "water"], co2))
    made = production[[*PROCESS_KEY, "amount", *PLACE]].rename(columns={"process": "member", "amount": "weight"})
    return made.merge(figures.drop_duplicates(), on=[*PLANT_YEAR, "member"])[_COLUMNS]


def with_downstream(rows: Frame, cascade: Frame) -> Frame:
    """What moves a pulp's CO2 moves that of the pulps made from it."""
    links = cascade[[*PROCESS_KEY, "from_process"]].drop_duplicates()
    links = links.rename(columns={"process": "receiver", "from_process": "process"})
    reached = [rows]
    sources = rows[rows["kind"] == "ghg"]
    for _ in range(cascade["process"].nunique()):
        sources = sources.merge(links, on=PROCESS_KEY)
        sources = sources.assign(process=sources["receiver"], weight=0.0)[list(rows.columns)]
        if sources.empty:
            break
        reached.append(sources)
    return stack(reached)


def with_whole_mill(outputs: Frame, inputs: Frame) -> Frame:
    """A line's output sets the load of the pulp that it passes on, and so may move any discharge of its mill."""
    discharges = inputs.loc[inputs["kind"] == "discharge", FIGURE_KEY].drop_duplicates()
    rows = outputs.loc[outputs["kind"] == "discharge", [*PLANT_YEAR, "member", "weight", *PLACE]].drop_duplicates()
    return stack([outputs, rows.merge(discharges, on=PLANT_YEAR)])

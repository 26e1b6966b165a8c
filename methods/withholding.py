"""Processes whose CO2 would be too low for want of data, and so could set a false minimum."""

from methods.output import AS_SOURCE
from methods.plumbing.keys import LINE_KEY, PLANT_YEAR, PROCESS_KEY
from methods.plumbing.tables import Frame, among, attach, findings, stack
from schemas.model import Text


def withhold(
    lines: Frame, counted: Frame, cascade: Frame, processes: Frame, takes_upstream: Frame
) -> tuple[Frame, Frame]:
    """The lines that keep their figure, and findings on the others. One incomplete line withholds its process."""
    lines = attach(lines, processes, "process", "kiln", "fuel_optional")
    has_basis = lines["output_unit"].notna()
    fed = among(lines, cascade, LINE_KEY)

    def has(*components: str) -> Frame:
        return among(lines, counted[counted["component"].isin(components)], LINE_KEY)

    empty = has_basis & ~among(lines, counted, LINE_KEY) & ~fed
    needs_pulp = lines["process"].isin(takes_upstream["process"]) & ~lines["whole_chain"]
    unpriced = counted[counted["co2_t"].isna() & counted["amount"].notna() & (counted["component"] == "heat")]
    incomplete = {
        "co2_nothing_counted": lines[empty & ~lines["fuel_optional"]],
        "co2_no_fuel_burnt": lines[empty & lines["fuel_optional"]],
        "co2_kiln_without_fuel": lines[lines["kiln"] & has_basis & ~empty & ~has("fuel", "secondary_gas")],
        "co2_kiln_without_calcination": lines[lines["kiln"] & has_basis & ~empty & ~has("carbonate", "oxide")],
        "co2_no_transfer_in": lines[needs_pulp & ~empty & ~fed],
    }
    reasons = {code: _named(rows) for code, rows in incomplete.items()}
    reasons["co2_no_heat_factor"] = unpriced.drop_duplicates(PROCESS_KEY)
    unconverted = counted[counted["co2_t"].isna() & ~counted.index.isin(unpriced.index)]
    reasons["co2_not_computable"] = unconverted[among(unconverted, lines[lines["output"].notna()], LINE_KEY)]
    withheld = stack(rows[PROCESS_KEY] for rows in (*reasons.values(), lines[lines["output"].isna()]))
    starved = [cascade[:0]]
    while len(more := _drawing_on(cascade, withheld)):
        starved.append(more.drop_duplicates(PROCESS_KEY))
        withheld = stack([withheld, more[PROCESS_KEY]])
    kept = ~among(lines, withheld, PROCESS_KEY)
    idle = (
        kept
        & ~fed
        & ~among(lines, counted[(counted["amount"] != 0) | (counted["detail"] == "net_of_generation")], LINE_KEY)
    )
    return lines[kept], findings(
        **reasons,
        only_zero_amounts=_named(lines[idle]),
        generation_without_consumption=_only_generated(counted),
        co2_upstream_withheld=stack(starved).rename(columns={"from_process": "other_process"}),
        whole_chain_with_transfer=lines[lines["whole_chain"] & fed],
    )


def _drawing_on(cascade: Frame, withheld: Frame) -> Frame:
    from_withheld = among(cascade, withheld.rename(columns=AS_SOURCE), [*PLANT_YEAR, "from_process"])
    return cascade[from_withheld & ~among(cascade, withheld, PROCESS_KEY)]


def _only_generated(counted: Frame) -> Frame:
    energy, keys = counted[counted["component"].isin(["electricity", "heat"])], [*PROCESS_KEY, "item"]
    unconsumed = ~among(energy, energy[energy["consumed_amount"].notna()], keys)
    return energy[unconsumed].drop_duplicates(keys).rename(columns={"item": "indicator"})


def _named(lines: Frame) -> Frame:
    return lines.assign(where=[_where(line) for line in lines["line"]])


def _where(line: str) -> Text:
    return Text(f'line "{line}"', f"линию «{line}»") if line else Text("it", "него")

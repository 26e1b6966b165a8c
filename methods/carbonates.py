"""CO2 from carbonates, by raw material or by output, and other carbon in and out: PP(9), LI(1), LI(2), LI(8)."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from factors.chemistry import carbon_atoms, molar_mass
from factors.sector_tables import ANY
from methods.output import left_out, measured_on, placed, spread
from methods.plumbing.keys import LINE_KEY, PLACE
from methods.plumbing.steps import step
from methods.plumbing.tables import (
    Frame,
    among,
    attach,
    choose,
    constant,
    constants_of,
    findings,
    is_true,
    stack,
    sum_by,
    within,
)
from schemas.process_sheets import CARBONATE_CONTENTS

OXIDE_CONTENTS = {"cao_pct": "CaO", "mgo_pct": "MgO"}
_CARBON_PCT_OF_STONE = (5, 15)  # Pure carbonates hold 10 to 14 %; iron has less, and any fuel far more.
_FACTOR = ("factor", "factor_source", "verified")
_TERM = [*LINE_KEY, "item", "detail", "amount", *_FACTOR, "multiplier", "default_factor_pct", "inside", "share", *PLACE]


def stoichiometric_factor(formula: str, co2_molar_mass: float) -> float:
    return carbon_atoms(formula) * co2_molar_mass / molar_mass(formula)


def _compounds(rows: Frame, contents: dict[str, str], mass: pd.Series) -> Frame:
    """One row for each content that a row states, with that compound's mass."""
    return stack(
        rows.assign(detail=compound, amount=mass * rows[name] / 100)[rows[name].notna()]
        for name, compound in contents.items()
    )


def _carbonate_factors(constants: Frame, compounds: Iterable[str]) -> Frame:
    listed = constants_of(constants, "carbonate")[["item", *_FACTOR]]
    others = sorted(set(compounds) - set(listed["item"]))
    co2 = constant(constants, "molar_mass")["factor"]
    computed = Frame({"item": others, "factor": [stoichiometric_factor(formula, co2) for formula in others]})
    factors = stack([listed, computed.assign(factor_source="stoichiometry", verified="computed")]) if others else listed
    return factors.rename(columns={"item": "detail"})


def raw_material_terms(stone: Frame, constants: Frame) -> Frame:
    """PP(9) and the first sum of LI(1): M x factor x F."""
    pure = stone["carbonate"].notna()
    assumed = stone.assign(detail=stone["carbonate"], amount=stone["dry_t"], default_factor_pct=100.0)[pure]
    stated = _compounds(stone[~pure], CARBONATE_CONTENTS, stone.loc[~pure, "dry_t"]).assign(default_factor_pct=0.0)
    terms = stack([assumed, stated])
    terms = attach(terms, _carbonate_factors(constants, terms["detail"].unique()), "detail", *_FACTOR)
    calcination = terms["calcination_pct"].fillna(terms["default_calcination_pct"])
    return terms.assign(item=terms["material"], multiplier=calcination / 100)[_TERM]


def dust_correction_terms(dust: Frame, stone: Frame, raw_terms: Frame) -> Frame:
    """The second sum of LI(1): less dust x W x factor x (1 - its calcination)."""
    fed = sum_by(raw_terms[raw_terms["inside"]], [*LINE_KEY, "detail", *_FACTOR], "amount")
    fed = attach(fed, sum_by(stone[stone["inside"]], LINE_KEY, "dry_t"), LINE_KEY, "dry_t")
    fed = fed.assign(content=fed["amount"] / fed["dry_t"])[fed["dry_t"] > 0].drop(columns="amount")
    terms = dust.merge(fed, on=LINE_KEY)
    return terms.assign(
        amount=-terms["amount"] * terms["content"], multiplier=1 - terms["calcination_pct"].fillna(100) / 100
    )[_TERM]


def oxide_terms(rows: Frame, constants: Frame) -> Frame:
    """LI(2): mass x oxide content x factor, for the product and for its dust."""
    terms = _compounds(rows, OXIDE_CONTENTS, rows["amount"])
    factors = constants_of(constants, "oxide").rename(columns={"item": "detail"})
    return attach(terms, factors, "detail", *_FACTOR).assign(multiplier=1.0)[_TERM]


def carbon_flow_terms(flows: Frame, constants: Frame) -> Frame:
    """LI(8): (carbon in - carbon out) x 3.664."""
    carbon = flows["amount"] * flows["share"] * flows["carbon_pct"] / 100
    return flows.assign(
        item=flows["material"],
        detail="C",
        amount=carbon.where(flows["direction"] == "in", -carbon),
        multiplier=1.0,
        default_factor_pct=0.0,
        inside=True,
        is_stone=(flows["direction"] == "in") & flows["carbon_pct"].between(*_CARBON_PCT_OF_STONE),
        **constant(constants, "carbon"),
    )[[*_TERM, "is_stone"]]


def _lines_by_output(lines: Frame, stone: Frame, co2_rules: Frame) -> Frame:
    """A line that may choose uses its stated method, with no fallback; else raw material where it has any."""
    allowed = {
        component: lines["process"].isin(co2_rules.loc[co2_rules["component"] == component, "process"])
        for component in ("oxide", "carbonate")
    }
    unstated = lines["lime_method"].isna() & ~among(lines, stone[stone["inside"]], LINE_KEY)
    return lines[allowed["oxide"] & ((lines["lime_method"] == "output") | unstated | ~allowed["carbonate"])]


@step(
    "carbonate_terms",
    "carbonate_findings",
    group="co2",
    works_on=("carbonates", "kiln_dust", "carbon_flows", "production.cao_pct"),
)
def calcine(
    carbonates: Frame,
    kiln_dust: Frame,
    carbon_flows: Frame,
    production: Frame,
    lines: Frame,
    boundaries: Frame,
    processes: Frame,
    co2_rules: Frame,
    constants: Frame,
) -> tuple[Frame, Frame]:
    def ruled(terms: Frame, component: str, rule: str | None = None) -> Frame:
        rules = co2_rules[(co2_rules["component"] == (rule or component)) & (co2_rules["item"] == ANY)]
        return attach(terms, rules, "process", "formula").assign(
            component=component, by_output=(rule or component) == "oxide"
        )

    stone = attach(placed(carbonates, lines, boundaries), processes, "process", "default_calcination_pct")
    stone["dry_t"] = stone["amount"] * stone["share"] * (1 - stone["moisture_pct"].fillna(0) / 100)
    dust = spread(kiln_dust, lines)
    dust = dust.assign(
        item=dust["material"].fillna("kiln_dust"),
        amount=dust["amount"] * dust["share"],
        inside=True,
        default_factor_pct=0.0,
    )
    product = measured_on(
        production[production["process"].isin(co2_rules.loc[co2_rules["component"] == "oxide", "process"])], "t"
    )
    product = product.assign(item=product["product"].fillna("product"), share=1.0, inside=True, default_factor_pct=0.0)
    product = product[
        within(product.assign(analysed=product["cao_pct"].notna()), LINE_KEY)["analysed"].transform("all")
    ]
    raw = raw_material_terms(stone, constants)
    terms = left_out(
        stack(
            [
                ruled(raw, "carbonate"),
                ruled(dust_correction_terms(dust, stone, raw), "kiln_dust"),
                ruled(oxide_terms(product, constants), "oxide"),
                ruled(oxide_terms(dust[among(dust, product, LINE_KEY)], constants), "kiln_dust", "oxide"),
                ruled(carbon_flow_terms(spread(carbon_flows, lines), constants), "carbon_flow"),
            ]
        )
    )
    by_output = _lines_by_output(lines, stone, co2_rules)
    other_method = (terms["by_output"] != among(terms, by_output, LINE_KEY)) & (terms["component"] != "carbon_flow")
    terms = terms.assign(
        unit="t",
        is_stone=is_true(terms["is_stone"]) | terms["component"].isin(["carbonate", "oxide"]),
        co2_t=terms["amount"] * terms["factor"] * terms["multiplier"] + 0.0,
        biomass_co2_t=np.nan,
        left_out=terms["left_out"].fillna(choose(terms.index, (other_method, "other_method"))),
    )
    filler = stone[stone["inside"] & stone["calcination_pct"].isna() & (stone["default_calcination_pct"] == 0)]
    unanalysed = dust[among(dust, by_output, LINE_KEY) & dust["cao_pct"].isna() & dust["mgo_pct"].isna()]
    return terms, findings(
        filler_not_calcined=filler.rename(columns={"material": "item"}).drop_duplicates(PLACE),
        dust_without_oxides=unanalysed.drop_duplicates(PLACE),
    )

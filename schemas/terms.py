"""The CO2 of each row of a questionnaire, whether it counts or not."""

from schemas.common import ADDRESS, FORMULA, LINE, PLANT_ID, PROCESS, UNIT, YEAR, spread_from
from schemas.model import FIXED, Column, Table, Text, amount, flag, number, text
from schemas.process_sheets import CARBONATE_CONTENTS
from schemas.reference import VERIFIED

CO2 = number("co2_t", "CO2", "Выбросы CO2", "t", required=True)
DEFAULT_SHARE = amount(
    "default_factor_pct", "Share of CO2 on default factors", "Доля CO2 по справочным коэффициентам", "%"
)
SHARE = amount(
    "share", "Part of the input row that falls on this line", "Доля строки, отнесённая на линию", required=True
)

AIR_MASS = "air: amount rate_g_s hours concentration_mg_m3 flow_m3_h"
_PRODUCT = "amount factor multiplier"

TERM = (
    PLANT_ID,
    YEAR,
    PROCESS,
    LINE,
    text(
        "component",
        "Component",
        "Составляющая",
        required=True,
        choices=(
            "fuel",
            "secondary_gas",
            "electricity",
            "heat",
            "technical_gas",
            "carbonate",
            "oxide",
            "kiln_dust",
            "carbon_flow",
            "upstream",
            "other_gas",
        ),
    ),
    text("item", "Fuel, carrier, material or source process", "Топливо, энергоноситель, материал", required=True),
    number("amount", "Amount, in the factor's unit; negative where it is deducted", "Количество"),
    UNIT.optional,
    number("factor", "Factor", "Коэффициент", "t CO2 per unit"),
    number("multiplier", "Oxidation x fossil share, calcination, or gas efficiency", "Множитель"),
    text("factor_source", "Source of the factor", "Источник коэффициента"),
    VERIFIED.optional,
    FORMULA.optional,
    CO2.optional.hinted("amount x factor x multiplier.", "Количество × коэффициент × множитель."),
    amount("biomass_co2_t", "CO2 from biomass, not counted", "CO2 от биомассы, не учитывается", "t"),
    DEFAULT_SHARE,
    SHARE,
    text("detail", "Use of a fuel, compound of a material, or source line", "Уточнение"),
    *ADDRESS,
)
LEFT_OUT = text(
    "left_out",
    "Why it does not count",
    "Причина исключения",
    choices=("outside_boundary", "not_in_method", "other_method", "withheld"),
)
INSIDE = flag("inside", "Inside the boundary", "В границах", required=True)


def _terms(name: str, en: str, ru: str, formulas: str, *more: Column) -> Table:
    about = f"{en}: one input row's part on one line, whether it counts or not."
    return Table(name, Text(en, ru), about, (*TERM, LEFT_OUT, *more), formulas=formulas, published=False)


# What decides which of a fuel's possible factors is taken.
_ROUTE = (
    "fuels: fuel unit base_unit use ncv tce_factor emission_factor carbon_pct;"
    "gas_composition: fuel basis; fuel_factors: transport_co2_t_per_t; co2_rules: item factor"
)
FUEL_TERMS = _terms(
    "fuel_terms",
    "CO2 of fuels",
    "CO2 от топлива",
    "PP(8), LI(3)-(6), LI(12), PM(7), PM(8)",
    amount("energy_gj", "Energy", "Энергия", "GJ"),
    INSIDE,
).derived(
    "fuels",
    **spread_from("fuels"),
    component="fuels: fuel; co2_rules: component item",
    item="fuels: fuel",
    amount="unit share; fuels: quantity amount mass_t volume_m3 energy_gj generated_amount lost_amount;"
    "fuel_factors: tce_per_unit; processes: generates_secondary_gases",
    unit=f"{_ROUTE}; fuels: emission_factor_unit biomass_pct; fuel_factors: unit biomass",
    factor=f"{_ROUTE}; gas_composition: component share_pct temperature_c density;"
    "fuel_factors: co2_t_per_tce co2_t_per_tj; constants: value",
    multiplier="fuels: fuel use oxidation_pct biomass_pct; fuel_factors: biomass; co2_rules: factor",
    factor_source=f"{_ROUTE}; fuels: factor_source; fuel_factors: source transport_source; co2_rules: source verified;"
    "constants: source",
    verified=f"{_ROUTE}; fuel_factors: verified transport_source; co2_rules: verified; constants: verified",
    formula=f"{_ROUTE}; co2_rules: formula",
    co2_t=_PRODUCT,
    biomass_co2_t=_PRODUCT,
    default_factor_pct="verified",
    detail="fuels: use",
    left_out="inside; fuels: use fuel; co2_rules: component item",
    energy_gj="share; fuels: energy_gj",
    inside="fuels: subprocess; boundaries: inside",
)
_WHICH_FACTOR = "item; yearly_factors: factor; co2_rules: factor"
ENERGY_TERMS = _terms(
    "energy_terms",
    "CO2 of energy",
    "CO2 от энергии",
    "PP(10), PP(11), LI(9)-(11), PM(9), PM(10)",
    amount("consumed_amount", "Consumed, as stated, in the base unit", "Потребление"),
    INSIDE,
).derived(
    "energy",
    **spread_from("energy"),
    component="item",
    item="energy: carrier",
    amount="item share; energy: consumed_amount generated_amount; processes: net_of_generation",
    unit="item",
    factor=f"{_WHICH_FACTOR}; heat_factors: factor",
    multiplier=FIXED,
    factor_source=f"{_WHICH_FACTOR}; yearly_factors: source; co2_rules: source",
    verified=f"{_WHICH_FACTOR}; yearly_factors: verified; co2_rules: verified",
    formula="item; energy: consumed_amount; processes: net_of_generation; co2_rules: formula",
    co2_t="amount factor",
    biomass_co2_t=FIXED,
    default_factor_pct=FIXED,
    detail="item; energy: consumed_amount generated_amount; processes: net_of_generation",
    left_out="formula inside",
    inside="energy: subprocess; boundaries: inside",
)
_COMPOUNDS = (
    f"carbonates: carbonate {' '.join(CARBONATE_CONTENTS)}; production: cao_pct mgo_pct; kiln_dust: cao_pct mgo_pct"
)
CARBONATE_TERMS = _terms(
    "carbonate_terms",
    "CO2 of carbonates",
    "CO2 от карбонатов",
    "PP(9), LI(1), LI(2), LI(8)",
    flag("is_stone", "It tells of calcination", "Данные об обжиге", required=True),
).derived(
    "carbonates kiln_dust carbon_flows production",
    **spread_from("carbonates", "kiln_dust", "carbon_flows", "production"),
    component="co2_rules: component",
    item="carbonates: material; kiln_dust: material; carbon_flows: material; production: product",
    amount=f"share; {_COMPOUNDS}; carbonates: amount moisture_pct subprocess; boundaries: inside;"
    "kiln_dust: amount; carbon_flows: amount carbon_pct direction; production: amount base_unit density",
    unit=FIXED,
    factor="detail; constants: value",
    multiplier="carbonates: calcination_pct; kiln_dust: calcination_pct; processes: default_calcination_pct",
    factor_source="detail; constants: source",
    verified="detail; constants: verified",
    formula="co2_rules: formula",
    co2_t=_PRODUCT,
    biomass_co2_t=FIXED,
    default_factor_pct="carbonates: carbonate",
    detail=_COMPOUNDS,
    left_out="carbonates: subprocess; boundaries: inside; lines: lime_method; co2_rules: component item",
    is_stone="component; carbon_flows: direction carbon_pct",
)
GAS_TERMS = _terms("gas_terms", "CO2 equivalent of other gases", "Другие парниковые газы", "LI(13)").derived(
    "air",
    **spread_from("air"),
    component="co2_rules: component",
    item="air: substance engine",
    amount=f"share; {AIR_MASS}",
    factor="item; co2_rules: factor",
    factor_source="item; co2_rules: source",
    verified="item; co2_rules: verified",
    formula="item; co2_rules: formula",
    co2_t="amount factor",
    **dict.fromkeys(("unit", "multiplier", "biomass_co2_t", "default_factor_pct", "detail", "left_out"), FIXED),
)

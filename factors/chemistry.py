"""Formulas of gas components and carbonates."""

import re
from functools import lru_cache

from factors.typed_text import latin

# What a raw material is taken to be when its row states no contents.
USUAL_CARBONATE = {"limestone": "CaCO3", "chalk": "CaCO3", "soda_ash": "Na2CO3", "dolomite": "CaMg(CO3)2"}
# The gases of LI(13), with their keys among the air substances.
GREENHOUSE_GASES = {
    "CH4": "methane",
    "N2O": "nitrous_oxide",
    "CHF3": "trifluoromethane",
    "CF4": "tetrafluoromethane",
    "C2F6": "hexafluoroethane",
    "SF6": "sulfur_hexafluoride",
}
_ISOMER = re.compile(r"^(?:i|n|iso|neo|и|н|изо|нео)-?(?=[CС]\d)")
_GAS = re.compile(r"(?:[CHONS](?:[1-9]\d?)?)+")
_CARBONATE = re.compile(r"(?:(?:[A-Z][a-z]|[HK])[1-9]?)+(?:CO3|\(H?CO3\)[1-9])")


def gas_formula(text: str) -> str | None:
    """The formula of a hydrocarbon or simple gas. A name that merely spells out as elements is none."""
    formula = latin(_ISOMER.sub("", text.strip())).upper()
    elements = re.findall("[A-Z]", formula)
    return formula if _GAS.fullmatch(formula) and 1 < len(elements) == len(set(elements)) else None


@lru_cache(maxsize=1000)
def carbonate_formula(text: str) -> str | None:
    formula = latin(text)
    if not _CARBONATE.fullmatch(formula):
        return None
    from molmass import ELEMENTS

    return formula if all(symbol in ELEMENTS for symbol in re.findall("[A-Z][a-z]?", formula)) else None


def molar_mass(formula: str) -> float:
    from molmass import Formula

    return float(Formula(formula, parse_groups=False).mass)


def carbon_atoms(formula: str) -> int:
    from molmass import Formula

    composition = Formula(formula, parse_groups=False).composition()
    return int(composition["C"].count) if "C" in composition else 0

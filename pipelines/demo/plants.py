"""Made-up plants with figures of a realistic size. The same seed gives the same plant in every year."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Mapping
from math import exp
from random import Random

from schemas.model import Record

Sheets = dict[str, list[Record]]
# Grams per tonne of output, by code.
_KILN_AIR = {"0128": 180, "3119": 160, "0301": 520, "0304": 85, "0337": 2600, "0330": 90}
_MINE_AIR = {"2908": 28, "2909": 9, "0301": 4, "0304": 0.7, "0337": 6, "0330": 0.5}
_ORE_AIR = {"2908": 35, "0317": 1.6, "0150": 0.5, "0301": 3, "0333": 0.02, "0337": 4}
_KRAFT_AIR = {"0333": 45, "1715": 25, "0330": 520, "0301": 1250, "0337": 2400, "2902": 480}
_MINE_WATER = {"suspended_solids": 22, "oil_products": 0.12, "bod_full": 4, "cod": 28, "sulfates": 140}  # mg/dm3
# Kilograms of COD per tonne of output.
_MILL_OPERATIONS: dict[str, dict[str, float]] = {
    "kraft_liquid_unbleached": {"Wood room": 2.5, "Cooking and washing": 13, "Evaporation": 5},
    "kraft_liquid_bleached": {"Bleaching": 26},
    "kraft_drying": {"Drying machine": 1.5},
    "board": {"Board machine": 6},
}
_AGAINST_COD = {"cod": (1, 70), "bod_full": (0.33, 94), "suspended_solids": (0.3, 92)}  # Load, and removal in percent.


class Plant(ABC):
    """`sources` is the number of stacks of each process, which sets the length of the questionnaire."""

    sector: str

    def __init__(self, number: int, year: int, sources: int) -> None:
        self.number, self.sources = number, sources
        self.lasting, self.yearly = Random(f"{type(self).__name__} {number}"), Random(f"{number} {year}")
        self.sheets: Sheets = defaultdict(list)

    @abstractmethod
    def report(self) -> Sheets: ...

    def near(self, usual: float, scatter: float = 0.2) -> float:
        """Without long tails, so that among thousands of plants none is an outlier by chance."""
        value = usual * exp(scatter * (self.lasting.uniform(-1.5, 1.5) + self.yearly.uniform(-0.2, 0.2)))
        return float(f"{value:.6g}" if value > 100 else f"{value:.4g}")

    def add(self, sheet: str, process: str | None = None, **cells: object) -> None:
        self.sheets[sheet].append(({"process": process} if process else {}) | cells)

    def energy(self, process: str, tonnes: float, kwh: float, gcal: float = 0, **cells: object) -> None:
        self.add("energy", process, carrier="electricity", consumed=self.near(tonnes * kwh / 1000), unit="MWh", **cells)
        if gcal:
            self.add("energy", process, carrier="heat", consumed=self.near(tonnes * gcal), unit="Gcal", **cells)

    def air(self, process: str, tonnes: float, usual: Mapping[str, float]) -> None:
        for code, grams in usual.items():
            total = self.near(tonnes * grams / 1e6, 0.35)
            for source in range(1, self.sources + 1):
                mass = self.near(total / self.sources, 0.1)
                by_rate = {"rate_g_s": float(f"{mass * 1e6 / 3600 / 8000:.4g}"), "hours": 8000}
                amount = by_rate if source % 3 == 0 else {"quantity": mass, "unit": "t"}
                self.add("air", process, source=f"{source:04}", code=code, **amount)


class Mine(Plant):
    sector = "precious_metals"

    def report(self) -> Sheets:
        mining = "mining_underground" if self.number % 2 else "mining_open_pit"
        ore = self.near(1.6e6, 0.5)
        rock = self.near(ore * (1.3 if self.number % 2 else 6))
        self.add("production", mining, quantity=round(rock / 2.65), unit="m3", density=2.65)
        self.add("production", "ore_processing", quantity=ore, unit="t")
        self.add("fuels", mining, fuel="diesel", quantity=self.near(rock * 0.8e-3), unit="t", use="transport")
        self.energy(mining, rock, 24 if self.number % 2 else 0.8)
        self.energy("ore_processing", ore, 27, 0.011, subprocess="ore_preparation")
        self.energy("ore_processing", ore, 9, subprocess="leaching")
        heat = self.near(ore * 0.012)
        self.add("energy", "ore_processing", carrier="heat", generated=heat, unit="Gcal")
        self.add(
            "fuels",
            "ore_processing",
            fuel="coal_kuznetsk",
            quantity=self.near(heat * 0.21, 0.08),
            unit="t",
            use="heat_generation",
        )
        self.add("resources", mining, resource="explosives", quantity=self.near(rock * 0.35e-3), unit="t")
        self.add("resources", "ore_processing", resource="grinding_media", quantity=self.near(ore * 1.1e-3), unit="t")
        self.add("resources", "ore_processing", resource="lime", quantity=self.near(ore * 1.5e-3), unit="t")
        self.add("resources", "ore_processing", resource="water", quantity=self.near(ore * 0.7e-3), unit="1000 m3")
        self.air(mining, rock, _MINE_AIR)
        self.air("ore_processing", ore, _ORE_AIR)
        for outlet in range(1, self.sources + 1):
            volume = self.near(9e5 / self.sources)
            for substance, concentration in (_MINE_WATER | {"ph": 7.6}).items():
                origin = "geological" if substance == "sulfates" else None
                measured = self.near(concentration, 0.04 if substance == "ph" else 0.3)
                self.add(
                    "water",
                    mining,
                    outlet=str(outlet),
                    substance=substance,
                    concentration=measured,
                    volume_m3=volume,
                    origin=origin,
                )
        return self.sheets


class LimeWorks(Plant):
    sector = "lime"

    def report(self) -> Sheets:
        process, dust_per_t, gas_per_t = (
            ("lime_shaft", 0.03, 0.135) if self.number % 2 else ("lime_rotary_preheater", 0.09, 0.175)
        )
        total, gas_per_t = 0.0, self.near(gas_per_t, 0.12)
        for kiln in ("Kiln 1", "Kiln 2"):
            lime = self.near(9e4, 0.3)
            total += lime
            self._calcination(process, kiln, lime, self.near(lime * dust_per_t, 0.1))
            if self.number % 5 == 3:
                coal = {"quantity": self.near(lime * gas_per_t * 1.25, 0.03), "ncv": self.near(27, 0.03)}
                self.add("fuels", process, line=kiln, fuel="anthracite", unit="t", **coal)
            else:
                gas = self.near(lime * gas_per_t, 0.03)
                self.add("fuels", process, line=kiln, fuel="natural_gas", quantity=gas, unit="1000 m3")
        if self.number % 5 in (1, 2):
            for component, share in {"CH4": 96.2, "C2H6": 1.9, "C3H8": 0.5, "CO2": 0.2, "N2": 1.2}.items():
                self.add("gas_composition", fuel="natural_gas", component=component, share_pct=share)
        self.energy(process, total, 28)
        self.air(process, total, _KILN_AIR)
        return self.sheets

    def _calcination(self, process: str, kiln: str, lime: float, dust: float) -> None:
        """As much stone as holds the oxides of the lime and the dust, give or take a weighing error."""
        oxides = {"cao_pct": self.near(92, 0.006), "mgo_pct": self.near(1.2, 0.1)}
        contents = {
            "moisture_pct": self.near(3, 0.1),
            "caco3_pct": self.near(94, 0.005),
            "mgco3_pct": self.near(1.7, 0.1),
        }
        in_dust = {"cao_pct": self.near(40, 0.1), "calcination_pct": 55}
        calcium_oxide = lime * oxides["cao_pct"] + dust * in_dust["cao_pct"] / 0.55
        stone = calcium_oxide / 0.56 / contents["caco3_pct"] / (1 - contents["moisture_pct"] / 100)
        self.add("production", process, line=kiln, quantity=lime, unit="t", **oxides)
        self.add(
            "carbonates",
            process,
            line=kiln,
            material="limestone",
            quantity=self.near(stone, 0.004),
            unit="t",
            **contents,
        )
        self.add("kiln_dust", process, line=kiln, quantity=dust, unit="t", **in_dust)


class Mill(Plant):
    sector = "pulp_paper"

    def report(self) -> Sheets:
        cooking, bleaching, dry = "kraft_liquid_unbleached", "kraft_liquid_bleached", "kraft_dry_bleached"
        market, board = self.near(3e5, 0.3), self.near(2e5, 0.3)
        bleached = float(round(market * 1.01))
        cooked = round(bleached * 1.05 + board * 0.98) + 5000.0
        for line, tonnes in (("Softwood", cooked * 0.625), ("Hardwood", cooked * 0.375)):
            self.add("production", cooking, line=line, quantity=tonnes, unit="t")
            self.energy(cooking, tonnes, 390, 1.5, line=line)
        for process, tonnes in ((bleaching, bleached), (dry, market), ("board", board)):
            self.add("production", process, quantity=tonnes, unit="t")
        self.add("transfers", bleaching, from_process=cooking, quantity=round(bleached * 1.05), unit="t")
        self.add("transfers", dry, from_process=bleaching, quantity=bleached, unit="t")
        self.add("transfers", "board", from_process=cooking, share_pct=98)
        self.add("energy", cooking, carrier="electricity", generated=self.near(cooked * 0.22), unit="MWh")
        self.add("energy", cooking, carrier="heat", generated=self.near(cooked * 1.0, 0.1), unit="Gcal")
        self.add(
            "fuels",
            cooking,
            fuel="natural_gas",
            quantity=self.near(cooked * 0.045),
            unit="1000 m3",
            subprocess="lime_reburning",
        )
        self.add(
            "fuels",
            cooking,
            fuel="black_liquor",
            quantity=self.near(cooked * 1.7, 0.05),
            unit="t",
            subprocess="recovery_boiler",
        )
        self.add(
            "carbonates", cooking, material="limestone", quantity=self.near(cooked * 0.012), unit="t", caco3_pct=94
        )
        self.add("resources", cooking, resource="wood", quantity=self.near(cooked * 4.4e-3, 0.06), unit="1000 m3")
        self.add("resources", cooking, resource="water", quantity=self.near(cooked * 0.02), unit="1000 m3")
        self.energy(bleaching, bleached, 130, 0.35)
        self.energy("kraft_drying", market, 140, 0.6)
        self.energy("board", board, 520, 1.3)
        self.air(cooking, cooked, _KRAFT_AIR)
        self._discharges({cooking: cooked, bleaching: bleached, "kraft_drying": market, "board": board})
        return self.sheets

    def _discharges(self, tonnes: Mapping[str, float]) -> None:
        for substance, (against_cod, removal) in _AGAINST_COD.items():
            for process, operations in _MILL_OPERATIONS.items():
                for operation, kg_per_t in operations.items():
                    load = self.near(tonnes[process] * kg_per_t * against_cod / 1000)
                    self.add("effluent", process, operation=operation, substance=substance, quantity=load, unit="t")
            self.add(
                "effluent",
                "subscriber",
                operation="Town",
                substance=substance,
                concentration=self.near(400 * against_cod),
                volume_m3=3e6,
            )
            self.add("treatment", substance=substance, removal_pct=round(100 - self.near(100 - removal), 1))

"""What rows must satisfy, alone and together. Each case is the sheets, the one finding, and words of its message."""

import pytest

from tests.questionnaires.books import read_csv

MADE = "process,quantity,unit"
BURNT = "process,fuel,quantity,unit"
STONE = "process,material,quantity,unit"
RELEASED = "process,code,substance,quantity,unit"
MILL = f"{MADE}\nkraft_liquid_unbleached,100,t\nboard,200,t"
PASSED = "process,from_process,quantity,unit\nboard,kraft_liquid_unbleached"


def gas(*shares, columns="", cells=""):
    rows = "".join(f"\nnatural_gas,{share}{cells}" for share in shares)
    return {
        "fuels": f"{BURNT}\nlime_shaft,natural_gas,5,m3",
        "gas_composition": f"fuel,component,share_pct{columns}{rows}",
    }


def fuel(cells, columns=""):
    return {"fuels": f"{BURNT}{columns}\nlime_shaft,{cells}"}


def stone(cells, columns=""):
    return {"carbonates": f"{STONE}{columns}\nlime_shaft,{cells}"}


def water(cells):
    return {"water": f"process,substance,concentration\nlime_shaft,{cells}"}


ERRORS = [
    ({"production": f"{MADE}\nшахтная пкчь,1,t"}, "process_unknown A2", "Шахтная печь"),
    ({"production": f"{MADE}\nlime_shaft,1,t\nkraft_drying,1,t"}, "process_not_allowed A3", "kraft_drying"),
    ({"production": f"{MADE}\nlime_shaft,1,GJ"}, "unit_not_allowed C2", "kg, t, kt"),
    ({"production": f"{MADE}\nlime_shaft,0,t"}, "output_zero B2", "zero"),
    ({"production": f"{MADE},cao_pct\nlime_shaft,1,t,0.92"}, "looks_like_fraction D2", "0.92"),
    ({"production": f"{MADE},cao_pct\nlime_shaft,1,t,1"}, "looks_like_fraction D2", "fraction"),
    ({"production": f"{MADE},cao_pct\nlime_shaft,1,t,101"}, "number_out_of_range D2", "from 0 to 100"),
    ({"production": f"{MADE},cao_pct,mgo_pct\nlime_shaft,1,t,95,7"}, "contents_over_100 D2", "102 %"),
    (
        {"production": f"{MADE},lime_method\nlime_shaft,1,t,output\nlime_shaft,2,t,raw_material"},
        "rows_disagree D3",
        "row 2",
    ),
    (fuel("дизелное топливо,1,t"), "fuel_unknown B2", "Дизельное топливо"),
    (fuel("fuel_oil,1,m3"), "fuel_not_convertible D2", "density"),
    (fuel("diesel,1,t,transprt", ",use"), "value_unknown E2", "ransport"),
    (fuel("diesel,1,t,0.98", ",oxidation_pct"), "looks_like_fraction E2", "0.98"),
    (fuel(",1,t"), "value_missing B2", "Fuel"),
    (fuel("diesel,1,t,K9", ",line"), "line_without_production E2", "K9"),
    ({"fuels": f"{BURNT}\nboard,diesel,1,t"}, "process_without_production A2", "Board"),
    ({"fuels": f"{BURNT}\nsubscriber,diesel,1,t"}, "process_not_allowed A2", "subscriber"),
    ({"production": MILL, "fuels": f"{BURNT}\nkraft_drying,diesel,1,t"}, "process_without_production A2", "Drying"),
    (stone("limestone,1,t,0.95,0.02", ",caco3_pct,mgco3_pct"), "looks_like_fraction E2", "0.95"),
    (stone("limestone,1,t,95,0.9", ",caco3_pct,calcination_pct"), "looks_like_fraction F2", "0.9"),
    (stone("limestone,1,t,60,45", ",caco3_pct,mgco3_pct"), "contents_over_100 E2", "105 %"),
    (stone("известнак,1,t"), "material_unknown B2", "Известняк"),
    (gas("CH4,95", "N2,2.9"), "composition_not_100 C2", "97.9 %"),
    (gas("CH4,0.98", "N2,0.02"), "composition_not_100 C2", "1 %"),
    (gas("метанн,100"), "value_unknown B2", "Метан"),
    (gas("CH4,100", columns=",basis", cells=",mass"), "value_missing C2", "Density"),
    ({"air": f"{RELEASED}\nlime_shaft,330,NO2,1,t"}, "code_conflicts_with_name B2", "0301"),
    (water("pH,72"), "ph_out_of_range C2", "72"),
    ({"treatment": "substance,removal_pct\ncod,80\ncod,90"}, "rows_disagree B3", "row 2"),
    ({"production": MILL, "transfers": f"{PASSED},106,t"}, "transfer_far_over_output C2", "106 %"),
    (
        {"production": MILL.replace("100,t", "100,m3"), "transfers": f"{PASSED},9,t"},
        "transfer_without_tonnes B2",
        "tonnes",
    ),
    (
        {"production": MILL, "transfers": f"{PASSED},9,t\nkraft_liquid_unbleached,board,9,t"},
        "transfer_loop B3",
        "Board →",
    ),
]
WARNINGS = [
    # The table has 42.5 GJ/t, 1.45 tce/t and 0.84 t/m3 for diesel; the usual range is 1.5 times that either way.
    (fuel("diesel,1,t,10200", ",ncv"), "implausible_value E2", "28.33 to 63.75"),
    (fuel("diesel,1,t,14.5", ",tce_factor"), "implausible_value E2", "14.5"),
    (fuel("diesel,1,m3,840", ",density"), "implausible_value E2", "0.56 to 1.26"),
    (fuel("natural_gas,1,1000 m3,0.7", ",density"), "implausible_value E2", "0.7"),
    (fuel("diesel,1,t,74.1,lab", ",emission_factor,factor_source"), "implausible_value E2", "74.1"),
    (fuel("diesel,1,t,8.6", ",carbon_pct"), "implausible_value E2", "8.6"),
    (fuel("natural_gas,1,m3,48", ",ncv (MJ/kg)"), "heating_value_base_differs E2", "per unit of volume"),
    (fuel("diesel,1,t,36", ",ncv (МДж/м³)"), "heating_value_base_differs E2", "per unit of mass"),
    (fuel("diesel,1,t,3.15", ",emission_factor"), "factor_without_source E2", "3.15"),
    (fuel("diesel,1,t,86,0.7", ",carbon_pct,biomass_pct"), "share_like_fraction F2", "0.7 %"),
    (fuel("diesel,1,t,0.3", ",biomass_pct"), "share_like_fraction E2", "0.3 %"),
    (fuel("diesel,1,t,ремонтт", ",subprocess"), "subprocess_unknown E2", "Repair"),
    (fuel("propane,100,1000 m3"), "fuel_taken_for_liquid B2", "density of the liquid"),
    ({"air": f"{RELEASED}\nlime_shaft,9999,xanthate,50,t"}, "code_like_a_group D2", "leave its code blank"),
    (fuel("diesel,1,t\nlime_shaft,ДТ,1,т"), "row_repeated C3", "row 2"),
    ({"production": f"{MADE},density\nlime_shaft,1,t,2600"}, "implausible_value D2", "2600"),
    (gas("CH4,100", columns=",density", cells=",0.0007"), "implausible_value D2", "0.0007"),
    (gas("CH4,100") | fuel("diesel,1,t"), "composition_unused A2", "natural_gas"),
    (stone("limestone,1,t"), "carbonate_assumed_pure B2", "CaCO3"),
    ({"air": "process,code,rate_g_s,hours\nlime_shaft,301,1,8785"}, "hours_beyond_year D2", "8784"),
    ({"air": f"{RELEASED},mpc_daily\nlime_shaft,301,,1,t,7"}, "limit_differs F2", "7"),
    (water("нефтепрадукты,1"), "name_not_listed B2", "Нефтепродукты"),
    ({"treatment": "substance,removal_pct\ncod,0.8"}, "share_like_fraction B2", "0.8 %"),
    ({"production": MILL, "transfers": f"{PASSED},105,t"}, "transfer_over_output C2", "105 %"),
]
SOUND = [
    fuel("hard_coal,1,t,70,0", ",carbon_pct,biomass_pct"),
    fuel("hard_coal,1,t,2.6,lab,0", ",emission_factor,factor_source,biomass_pct"),
    stone("limestone,1,t,99.5,0.5,0", ",caco3_pct,mgco3_pct,calcination_pct"),
    stone("SrCO3,1,t"),
    gas("CH4,95", "N2,3"),
    {"air": "process,code,rate_g_s,hours\nlime_shaft,301,1,8784"},
    {"effluent": "process,operation,substance,quantity,unit\nsubscriber,town,cod,1,t"},
    gas("CH4,98", "i-C4H10,1", "n-C4H10,1"),
    {"production": f"{MADE}\nkraft_dry_bleached,1,t", "fuels": f"{BURNT}\nkraft_drying,diesel,1,t"},
    {"production": MILL, "transfers": f"{PASSED},100,t"},
]


@pytest.mark.parametrize(
    ("sheets", "found", "words", "accepted"),
    [(*case, False) for case in ERRORS] + [(*case, True) for case in WARNINGS],
    ids=[found for _, found, _ in ERRORS + WARNINGS],
)
def test_an_error_rejects_and_a_warning_does_not(sheets, found, words, accepted):
    outcome = read_csv(**sheets)
    assert (outcome.found, outcome.accepted) == ([found], accepted)
    assert words in outcome.message


@pytest.mark.parametrize("sheets", SOUND)
def test_a_case_just_inside_a_rule_passes(sheets):
    outcome = read_csv(**sheets)
    assert (outcome.found, outcome.accepted) == ([], True)


def test_an_own_factor_is_per_the_unit_as_typed():
    # 2 thousand tce at 2,170 t per thousand tce are 2,000 tce at 2.17.
    outcome = read_csv(**fuel("diesel,2,тыс. т у.т.,2170,lab", ",emission_factor,factor_source"))
    assert outcome.values("fuels", "quantity emission_factor") == [pytest.approx((2000, 2.17))]


def test_an_unlisted_fuel_in_cubic_metres_may_be_a_liquid():
    outcome = read_csv(
        **fuel("pyrolysate,1000,m3,40,75,TJ,lab", ",ncv,emission_factor,emission_factor_unit,factor_source")
    )
    assert ("fuel_taken_for_gas B2" in outcome.found, outcome.accepted) == (True, True)

"""The dictionaries are whole, and give way to a study's own names."""

from factors.reference import load_reference
from tests.kit import own_files

BUILT_IN = load_reference()


def study(**files):
    return load_reference(own_files({f"factors/{name}.csv": text for name, text in files.items()}))


def keys(reference, kind, *names):
    return [reference.vocabularies[kind].get(name) for name in names]


def test_each_regulated_item_with_a_limit_is_known_by_its_name():
    items = [item for item in BUILT_IN.tables["regulated_air"] if item["codes"] in BUILT_IN.air_by_code]
    assert len(items) == 184  # Three more have a limit only for their members: the dusts, and two kinds of alkanes.
    for item in items:
        assert keys(BUILT_IN, "air", item["name_ru"]) == [BUILT_IN.air_by_code[item["codes"]]], item


def test_one_regulated_item_is_one_marker():
    markers = {(row["list_item"], row["marker"]) for row in BUILT_IN.air_substances.values() if row.get("list_item")}
    assert len(markers) == len(dict(markers)) == len({marker for _, marker in markers})


def test_everything_has_a_russian_name():
    for kind in ("fuel", "air", "marker", "water", "resource"):
        assert [label["key"] for label in BUILT_IN.vocabularies[kind].labels if not label.get("ru")] == []


def test_a_resource_has_a_kind_unless_plants_count_it_both_ways():
    kinds = {row["resource"] for row in BUILT_IN.tables["resource_kinds"]}
    either = {"wood", "wood_chips", "timber", "milk_of_lime", "lubricating_oil"}
    assert set(BUILT_IN.vocabularies["resource"].names) ^ kinds == either


def test_a_studys_own_key_takes_all_the_names_of_its_thing():
    own = study(labels="kind,key,ru\nwater,so4_total,Сульфаты\nresource,lime,Известь гашёная")
    assert keys(own, "water", "Сульфаты", "Сульфат-ион", "sulfates") == ["so4_total"] * 3
    assert keys(own, "resource", "Гашеная известь", "Пушонка", "Известь") == ["lime"] * 3


def test_a_studys_synonym_takes_only_that_name():
    own = study(labels="kind,key,synonyms\nfuel,peat,Пеллеты древесные")
    assert keys(own, "fuel", "Древесные пеллеты", "Опилки") == ["peat", "wood_waste"]


def test_a_studys_own_substance_takes_the_code_and_the_names():
    own = study(air_substances="substance,code,obuv\ndimethyl_ketone,1401,0.5")
    assert (own.air_by_code["1401"], *keys(own, "air", "Ацетон")) == ("dimethyl_ketone", "dimethyl_ketone")
    assert "acetone" not in own.air_substances


def test_a_row_that_defines_its_item_inherits_nothing_and_another_amends_it():
    own = study(
        fuels="fuel,unit,gj_per_unit,co2_t_per_tj\nbiogas,t,20,55",
        air_substances="substance,name_ru,obuv\nzinc_oxide,Белила,0.1\nstyrene,,0.2",
    )
    assert not own.fuels["biogas"].get("biomass")
    assert own.air_substances["zinc_oxide"].get("mpc_daily") is None
    assert (own.air_substances["styrene"]["code"], own.air_substances["styrene"]["obuv"]) == ("0620", 0.2)


def test_a_studys_rows_reach_the_key_of_a_listed_name():
    own = study(
        discharge_limits="norm,substance,limit_kg_t\nbleached_pulp,аох,0.4",
        constants="kind,item,value,unit\ncarbonate,магнезит,0.5,t CO2/t",
        resource_kinds="resource,kind\nРеагент К-7,fluid\nЦемент,fluid",
        water_substances="substance,hazard_class\nМышьяк,1",
    )
    assert "adsorbable_halogens" in {row["substance"] for row in own.tables["discharge_limits"]}
    assert "magnesite" in {row["item"] for row in own.tables["constants"]}
    kinds = [(row["resource"], row["kind"]) for row in own.tables["resource_kinds"]]
    assert ("реагент к-7", "fluid") in kinds and [kind for key, kind in kinds if key == "cement"] == ["fluid"]
    assert keys(own, "resource", "Реагент К-7") == ["реагент к-7"]
    assert {row["substance"]: row["hazard_class"] for row in own.tables["water_substances"]}["arsenic"] == 1


def test_a_studys_word_for_a_use_or_a_subprocess_holds():
    own = study(labels="kind,key,synonyms\nuse,heat_generation,Сушка\nsubprocess,leaching,Электролиз")
    assert keys(BUILT_IN, "use", "Сушка") + keys(BUILT_IN, "subprocess", "Электролиз") == ["stationary", "electrolysis"]
    assert keys(own, "use", "Сушка") + keys(own, "subprocess", "Электролиз") == ["heat_generation", "leaching"]

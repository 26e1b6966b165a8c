"""Nothing counts twice, and nothing is lost."""

import pytest

from tests.questionnaires.books import DIESEL, FUELS, Outcome, merging, read_csv, read_xlsx, rewritten, xlsx

AIR = ["process", "code", "substance", "quantity", "unit"]
RELEASES = [AIR, ["lime_shaft", 301, "", 2, "t"], ["lime_shaft", 2908, "", 3000, "kg"]]
ENERGY = "process,subprocess,carrier,consumed,unit\n"


def test_a_label_merged_down_applies_to_each_row():
    rows = [FUELS, DIESEL, ["", "fuel_oil", 4, ""]]
    outcome = read_xlsx(merging("fuels", "A2:A3", "D2:D3"), fuels=rows)
    assert outcome.values("fuels", "process amount") == [("lime_shaft", 12.5), ("lime_shaft", 4)]


def test_an_amount_merged_down_counts_once():
    outcome = read_xlsx(merging("fuels", "C2:C3"), fuels=[FUELS, DIESEL, DIESEL])
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], ["item_unused C3"])


def test_a_record_two_rows_high_is_one_row_whatever_the_merge_hides():
    merges = "".join(f'<mergeCell ref="{column}2:{column}3"/>' for column in "ABCD")
    end = '<c r="D3" t="inlineStr"><is><t>kt</t></is></c></row></sheetData>'
    data = xlsx(fuels=[FUELS, DIESEL, ["lime_shaft", "diesel", 99, "kt"]])
    outcome = Outcome(rewritten(data, {end: f"{end}<mergeCells>{merges}</mergeCells>"}))
    assert (outcome.values("fuels", "amount"), outcome.found) == ([12.5], [])


def test_a_merged_volume_carries_each_substance_once():
    rows = "process,substance,concentration,volume_m3\nlime_shaft,cod,5,900\nlime_shaft,bod5,2,\nlime_shaft,cod,7,"
    assert read_xlsx(merging("water", "D2:D4"), water=rows).values("water", "volume_m3") == [900, 900, None]


def test_a_merged_gas_flow_is_not_counted_for_two_sources():
    rows = "process,source,code,concentration_mg_m3,flow_m3_h,hours\nlime_shaft,1,301,5,900,100\nlime_shaft,2,301,,,"
    assert read_xlsx(merging("air", "D2:D3", "E2:E3", "F2:F3"), air=rows).found == ["value_missing E3"]


@pytest.mark.parametrize("label", ["Итого", "ИТОГО:", "И Т О Г О", "Итoгo", "Всего веществ: 2", "Total", "Grand total"])
@pytest.mark.parametrize("column", [0, 1, 2])
def test_a_total_is_skipped_with_a_notice(label, column):
    total = ["", "", "", 5, "t"]
    total[column] = label
    outcome = read_csv(air=[*RELEASES, total])
    assert (outcome.values("air", "amount"), outcome.found) == ([2, 3], ["total_skipped D4"])


@pytest.mark.parametrize(
    "row",
    [
        ["", "", "в том числе твердых", 3, "t"],
        ["", "", "жидких/газообразных (1):", 2, "t"],
        ["", "", "жидких/газообразных: 1", 2, "t"],
        ["lime_shaft", 6204, "Азота диоксид, серы диоксид", 2, "t"],
        ["lime_shaft", "6009.0", "", 2, "t"],
        ["lime_shaft", "", "6043 Серы диоксид и сероводород", 2, "t"],
        ["lime_shaft", "", "Группа суммации 6035", 2, "t"],
    ],
)
def test_parts_and_summation_groups_are_skipped_with_a_notice(row):
    outcome = read_xlsx(air=[*RELEASES, row])
    assert (outcome.values("air", "amount"), outcome.found) == ([2, 3], ["total_skipped D4"])


def test_the_foot_of_a_permit_table():
    foot = [["", "", "Всего веществ: 2", 5, "t"], ["", "", "в том числе твердых: 1", 3, "t"]]
    outcome = read_csv(air=[*RELEASES, *foot, ["lime_shaft", 330, "", 1, "t"]])
    assert (outcome.values("air", "amount"), outcome.found) == ([2, 3, 1], ["total_skipped D4", "total_skipped D5"])


def test_a_total_that_disagrees_is_warned_of_and_the_rows_count():
    outcome = read_csv(air=[*RELEASES, ["Итого", "", "", 7, "t"]])
    assert (outcome.values("air", "amount"), outcome.found) == ([2, 3], ["total_skipped D4", "total_disagrees D4"])
    assert "is 7, but its rows add up to 5" in outcome.findings[1]["message_en"]


@pytest.mark.parametrize("name", ["Total nitrogen", "Phosphorus, total", "Total suspended solids", "Азот общий"])
def test_a_substance_is_no_total(name):
    outcome = read_csv(water=[["process", "substance", "concentration"], ["lime_shaft", name, 4]])
    assert outcome.values("water", "concentration") == [4]


def test_a_cas_number_is_no_summation_group_and_a_source_number_beside_a_substance_is_refused():
    assert read_csv(air=[AIR, ["lime_shaft", "7446-09-5", "", 2, "t"]]).values("air", "code") == ["0330"]
    assert read_csv(air=[AIR, ["lime_shaft", 6001, "Азота диоксид", 2, "t"]]).found == ["code_conflicts_with_name B2"]


@pytest.mark.parametrize("label", ["Известь, всего", "Известь (итого)", "Lime, total"])
def test_a_total_named_after_the_product(label):
    rows = [["process", "product", "quantity", "unit"], *[["lime_shaft", *row, "t"] for row in (["A", 6], ["B", 4])]]
    assert read_csv(production=[*rows, ["lime_shaft", label, 10, "t"]]).values("production", "amount") == [6, 4]


def test_a_total_labelled_in_an_extra_column():
    rows = "№,process,quantity,unit\n1,lime_shaft,6,t\n2,lime_shaft,4,t\nИтого,lime_shaft,10,t"
    assert read_csv(production=rows).values("production", "amount") == [6, 4]


def test_an_unlabelled_sum_of_the_lines_is_warned_of():
    rows = "process,line,quantity,unit\nlime_shaft,1,6,t\nlime_shaft,2,4,t\nlime_shaft,,10,t"
    assert read_csv(production=rows).found == ["row_like_total C4"]


@pytest.mark.parametrize("label", ["Всего по цеху", "в том числе на отопление"])
def test_the_only_row_of_an_item_is_not_lost_to_a_label(label):
    outcome = read_csv(energy=f"{ENERGY}lime_shaft,,heat,5,Gcal\nlime_shaft,{label},electricity,70,MWh")
    assert (outcome.found, outcome.accepted) == (["total_skipped D3", "total_without_rows D3"], False)


@pytest.mark.parametrize("lead", [",в том числе:,,,", "lime_shaft,в т.ч. обжиг,electricity,40,MWh"])
def test_parts_listed_under_a_counted_row_are_not_counted_again(lead):
    outcome = read_csv(energy=f"{ENERGY}lime_shaft,,electricity,70,MWh\n{lead}\nlime_shaft,crushing,electricity,30,MWh")
    assert (outcome.found, outcome.accepted) == (["total_skipped D3", "part_unclear D4"], False)


def test_parts_listed_under_a_total_count():
    rows = "lime_shaft,Всего,heat,7,GJ\n,в том числе:,,,\nlime_shaft,burning,heat,4,GJ\nlime_shaft,crushing,heat,3,GJ"
    outcome = read_csv(energy=ENERGY + rows)
    assert (outcome.values("energy", "consumed"), outcome.found) == ([4, 3], ["total_skipped D2", "total_skipped D3"])

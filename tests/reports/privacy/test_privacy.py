import tomllib

import pytest
from pytest import approx

from factors.errors import StudyError
from factors.findings import catalogue
from reports.privacy.screens import Mask
from reports.report_files import write_anonymous_reports, write_plant_report, write_sector_reports
from reports.results import open_results
from tests.kit import ROOT, query
from tests.reports.reading import has_row, page_rows, page_table, sheet_rows, source
from tests.reports.studies import FEW_PEERS, OTHERS, OUTPUTS, altered, leaks


@pytest.fixture(scope="module")
def alpha(confidential, tmp_path_factory):
    return write_plant_report(confidential, tmp_path_factory.mktemp("alpha"), "ALPHA")


@pytest.fixture(scope="module")
def anonymous(confidential, tmp_path_factory):
    return write_anonymous_reports(confidential, tmp_path_factory.mktemp("anonymous"))


def test_the_search_for_leaks_finds_them_in_the_full_report(confidential, tmp_path):
    page, workbook = write_sector_reports(confidential, tmp_path)
    assert set(leaks(source(page))) >= {*OTHERS, *OUTPUTS, *FEW_PEERS} - {"371.7"}
    assert set(leaks(source(workbook))) >= {"BRAVO", "Bravissimo", *OUTPUTS}


def test_a_plants_page_holds_nothing_of_the_others(alpha):
    assert leaks(alpha.read_text(encoding="utf-8") + source(alpha)) == []
    assert "<script" not in alpha.read_text(encoding="utf-8")


def test_a_plant_sees_its_place_and_the_tonnes_to_each_rounded_level(alpha):
    rows, co2 = page_rows(alpha), ("CO₂", "0.01784", "t CO₂/t", "4 of 6")
    # IP1 is 0.019624 and IP2 0.011596: (0.01784 - 0.0196) and (0.01784 - 0.0116), times 100,000 t.
    assert has_row(rows, *co2, "IP1", "0.0196", "-176", "t CO₂")
    assert has_row(rows, *co2, "IP2", "0.0116", "+624", "t CO₂")
    assert "IP1 = maximum − 0.15 × (maximum − minimum) [PM(12)]" in source(alpha)
    # 4 under the level: g/t on 100,000 t, mg/dm3 on 50,000 m3, and kWh/t on 100,000 t.
    assert has_row(
        rows, "Inorganic dust", "40", "g/t", "4 of 6", "BAT level", "44", "-0.4", "t", "N\xa0=\xa00.15; unverified"
    )
    assert has_row(rows, "COD", "40", "mg/dm³", "4 of 6", "BAT level", "44", "-0.2", "t")
    assert has_row(rows, "Electricity", "40", "kWh/t", "4 of 6", "BAT level", "44", "-400,000", "kWh")
    # 5, 10, 15 and 20 kg/t give 20 - 0.15 x 15 = 17.75, which is told as 17.8; 12.8 kg/t on 200,000 t.
    assert has_row(rows, "COD", "5", "kg/t", "1 of 4", "BAT level", "17.8", "-2,560", "t")
    # Distances from 7 run from 0 to 0.4, all upwards.
    assert has_row(rows, "pH", "7", "pH", "1 of 6", "BAT level", "7–7.34")


def test_a_plant_is_held_against_adopted_levels_unless_a_small_group_set_them(alpha):
    rows = page_rows(alpha)
    assert has_row(rows, "Electricity", "BAT level", "40", "kWh/t", "35", "2024", "5")
    assert has_row(rows, "pH", "Bottom of the range", "7", "pH", "6.5", "2024")
    assert "Adopted levels exceeded: 1 of 3" in source(alpha)


def test_a_plant_whose_name_for_something_is_in_doubt_has_an_open_question(confidential, tmp_path):
    """Zeta balls are one question for all plants, and ECHO has no other."""
    assert "Zeta balls" in source(write_plant_report(confidential, tmp_path, "ECHO")).partition("Year 2024")[0]
    answered = altered(confidential, tmp_path, "update questions set state = 'answered'")
    assert "There are no open questions" in source(write_plant_report(answered, tmp_path, "ECHO"))


def test_a_plant_sees_its_largest_terms_and_its_findings(alpha):
    rows = page_rows(alpha)
    assert has_row(rows, "Electricity", "4,000", "MWh", "0.446", "1", "1,784", "energy")
    assert has_row(rows, "gas from […]", "100", "t", "2", "1", "200")
    assert any('holds "see […]"' in row[-1] and row[:4] == ["2024", "error", "production", "C2"] for row in rows)
    assert "so another for this year still counts" in source(alpha)


def test_a_small_group_shows_only_the_plants_own_figure(alpha):
    rows = page_rows(alpha)
    assert ["CO₂", "0.2", "t CO₂/t"] in rows
    assert has_row(rows, "CO₂", "t CO₂/m³")
    assert "could be worked back" in source(alpha)


def test_the_plant_whose_boiler_alone_makes_the_heat_factor_sees_it(confidential, tmp_path):
    assert "0.3717" in source(write_plant_report(confidential, tmp_path, "BRAVO"))


def test_the_smallest_group_is_a_setting_and_excluded_plants_do_not_count(confidential, tmp_path):
    def texts(fewest):
        results = altered(confidential, tmp_path, f"update settings set min_peer_group = {fewest}")
        return source(write_plant_report(results, tmp_path, "ALPHA")), source(
            write_anonymous_reports(results, tmp_path)[0]
        )

    # 0.9876 - 0.15 x (0.9876 - 0.2)
    assert all("0.869" in text for text in texts(2))
    assert not any("0.0196" in text for text in texts(6))


def test_no_message_about_peers_or_files_reaches_a_plant(confidential, tmp_path):
    of_files = tomllib.loads((ROOT / "factors/messages/acceptance.toml").read_text(encoding="utf-8"))
    codes = [code for code, rule in catalogue().items() if rule.peer or code in of_files]
    statement = f"""
        insert into findings by name
        select unnest({[*codes, "total_disagrees", "of_a_later_version"]}) as code, 'ALPHA' as plant_id,
            'Bravissimo group' as file, 'warning' as severity, 'a secret' as message;
        insert into findings by name
        select 'column_missing' as code, 'Bravissimo group' as file, 'error' as severity, 'a secret' as message
    """
    text = source(write_plant_report(altered(confidential, tmp_path, statement), tmp_path, "ALPHA"))
    assert "secret" not in text
    assert "about the finding column_missing" in text


def test_a_rejected_plant_is_told_why_and_an_unknown_one_is_refused(confidential, tmp_path):
    text = source(write_plant_report(confidential, tmp_path, "GOLF"))
    assert "No questionnaire was accepted" in text
    assert '"MW" is a unit of power' in text
    assert "Alpha" not in text
    with pytest.raises(StudyError, match="no plant 'alpha'"):
        write_plant_report(confidential, tmp_path, "alpha")


def test_names_are_masked_as_whole_words_and_figures_are_left(confidential, tmp_path):
    statement = "insert into submissions (plant_id, name) values ('5', 'Alpha'), ('M-1', null)"
    with open_results(altered(confidential, tmp_path, statement)) as results:
        mask = Mask(results, "M-1")
    assert mask("5 % of m-1, bravo_2, Bravos, CEDAR  ridge") == "5 % of m-1, […]_2, Bravos, […]"


def test_the_anonymous_reports_hold_no_name_id_or_output(anonymous):
    assert [path.parent.name for path in anonymous] == ["anonymous"] * 2
    for path in anonymous:
        assert leaks(source(path), [*OTHERS, "ALPHA", "zeta"]) == []
    assert {point["output"] for point in page_table(anonymous[0], "points")} == {None}
    assert page_table(anonymous[0], "effects") == page_table(anonymous[0], "questions") == []


def test_the_anonymous_reports_keep_the_levels_of_large_groups(anonymous):
    curve = page_table(anonymous[0], "points", indicator="Electricity")
    # The four mills' board comes first.
    assert [point["plant_id"] for point in curve] == ["#05", "#06", "#07", "#08", "#09", "#10"]
    assert [point["value"] for point in curve] == [10, 20, 30, 40, 50, 900]
    sheets = sheet_rows(anonymous[1])
    assert [row[1] for row in sheets["CO2 levels"][3:]] == ["Ore processing"]
    assert has_row(sheets["Withheld"], 2024, "Lime hydration", "Greenhouse gases")
    assert has_row(sheets["Discharges"], 2024, "#04", "Board", approx(20), 12, "no")


def test_pools_are_published_without_amounts_or_one_plants_share(anonymous):
    sheets = sheet_rows(anonymous[1])
    assert {row[1] for row in sheets["Table 6.3"][5:]} == {"Ore processing"}
    assert {row[column] for row in sheets["Table 6.3"][5:] for column in (5, 8)} == {None}
    # Reduced masses: dust 67.28 t / 0.1 = 672.8, of 782.8 with BRAVO's cyanide and fume.
    shares = {row["marker"]: row["share_pct"] for row in page_table(anonymous[0], "air_markers")}
    assert (shares["Inorganic dust"], shares["Hydrogen cyanide"]) == (86, None)


def test_the_anonymous_reports_do_not_depend_on_the_plants_ids(confidential, anonymous, tmp_path):
    tables = query(confidential.parent, "select table_name from duckdb_columns() where column_name = 'plant_id'")
    renaming = ";".join(f'update "{name}" set plant_id = reverse(plant_id)' for (name,) in tables)
    renaming += "; update benchmark_curves set rank = -rank"
    again = write_anonymous_reports(altered(confidential, tmp_path, renaming), tmp_path)
    assert list(map(source, again)) == list(map(source, anonymous))


@pytest.mark.parametrize(("label", "is_shown"), [("Steel balls", True), ("Balls from Cedar Ridge", False)])
def test_a_studys_own_label_is_published_unless_it_names_a_plant(confidential, tmp_path, label, is_shown):
    statement = f"insert into labels (kind, key, en) values ('resource', 'zeta balls', '{label}')"
    text = source(write_anonymous_reports(altered(confidential, tmp_path, statement), tmp_path)[0])
    assert (label in text, "zeta" in text) == (is_shown, is_shown)

"""Figures that would give away those of a few peers."""

from reports.results import Results

_ON_FEW_BOILERS = """
    select distinct year, process, plant_id
    from emission_terms join processes using (process) join heat_factors using (year, sector)
    where component in ('heat', 'upstream') and verified = 'computed' and amount <> 0 and plants < $fewest
    and year in (
        select year from (from emission_terms union all by name from uncounted_terms)
        where detail = 'heat_generation' and plant_id is distinct from $reader
    )
"""


def fewest_peers(results: Results) -> int:
    return int(results.settings["min_peer_group"])


def resting_on_few_boilers(results: Results, reader: str | None = None) -> set[tuple[int, str, str]]:
    """The year, process and plant of each CO2 figure from which a small group's heat factor can be worked back."""
    rows = results.connection.execute(_ON_FEW_BOILERS, {"fewest": fewest_peers(results), "reader": reader})
    return set(rows.fetchall())

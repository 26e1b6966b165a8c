"""The picture of the asset graph in the docs."""

from graphlib import TopologicalSorter

from assets.picture import arrows, boxes, digraph
from schemas.catalog import PUBLISHED


def test_it_names_every_published_table():
    assert set(PUBLISHED) <= {name for names in boxes().values() for name in names}
    assert '"sheets" -> "co2"' in digraph()


def test_it_runs_one_way_from_the_files_to_the_results():
    behind = {box: [source for source, target in arrows() if target == box] for box in boxes()}
    first, *_, last = TopologicalSorter(behind).static_order()
    assert (first, last) == ("sources", "publication")

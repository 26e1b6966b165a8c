"""The asset graph by groups, in Graphviz's language. `make picture` draws it as docs/images/lineage.png."""

from collections import defaultdict
from collections.abc import Iterator
from textwrap import wrap

import dagster as dg

from assets.graph import ASSETS
from schemas.catalog import PUBLISHED, TABLES

SPECS = {
    spec.key.to_user_string(): spec
    for asset in ASSETS
    for spec in (asset.specs if isinstance(asset, dg.AssetsDefinition) else [asset])
}
# Drawn with the rest of their group, these would close a loop.
_APART = {"input_files": "intake: the archive", **dict.fromkeys(("ghg_indicators", "bat_indicators"), "levels: as set")}
_LETTERS_IN_A_LINE = 56
_SIDE_BY_SIDE = ("co2", "pollutants", "resources", "discharge")
_STYLE = (
    "graph [dpi=110, nodesep=0.25, ranksep=0.3, pad=0.2, fontname=Helvetica, fontsize=12]",
    'label="\\nA box may also draw on any box from which arrows lead to it."',
    'node [shape=box, style="rounded,filled", fillcolor="#eef3f8", color="#55708c", fontname=Helvetica, fontsize=13]',
    'edge [color="#55708c", penwidth=1.3]',
)


def boxes() -> dict[str, list[str]]:
    """The assets of each box. Working tables, which are not published, are left out."""
    members = defaultdict(list)
    for name in filter(_is_shown, SPECS):
        members[_box_of(name)].append(name)
    return members


def arrows() -> set[tuple[str, str]]:
    pairs = {(_box_of(parent), box) for box, names in boxes().items() for name in names for parent in _parents(name)}
    return {(source, target) for source, target in pairs if source != target}


def _is_shown(name: str) -> bool:
    return name in PUBLISHED or name not in TABLES


def _box_of(name: str) -> str:
    return _APART.get(name) or str(SPECS[name].group_name)


def _parents(name: str) -> Iterator[str]:
    for parent in (dep.asset_key.to_user_string() for dep in SPECS[name].deps):
        yield from [parent] if _is_shown(parent) else _parents(parent)


def _label(box: str, names: list[str]) -> str:
    lines = names if box in _SIDE_BY_SIDE else wrap(", ".join(names), _LETTERS_IN_A_LINE)
    return f'<<b><font point-size="16">{box}</font></b><br/>{"<br/>".join(lines)}>'


def digraph() -> str:
    nodes = [f'"{box}" [label={_label(box, names)}]' for box, names in boxes().items()]
    edges = [
        f'"{source}" -> "{target}" [minlen={2 if source in _SIDE_BY_SIDE else 1}]'
        for source, target in sorted(arrows())
    ]
    return "\n".join(["digraph {", *_STYLE, *nodes, *edges, "}"])


if __name__ == "__main__":
    print(digraph())

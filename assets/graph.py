"""All assets."""

import dagster as dg

from assets import intake, publication
from assets.calculation import calculation

ASSETS: list[dg.AssetsDefinition | dg.AssetSpec] = [
    *intake.sources,
    intake.archive_inputs,
    intake.load_factors,
    intake.read_records,
    intake.read_submissions,
    *calculation,
    publication.publish,
    publication.history,
    publication.reports,
]

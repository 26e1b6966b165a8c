"""Reference data with its sources: factors, limits, sector definitions, units, labels and findings."""

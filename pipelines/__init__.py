"""Definitions, job, sensor, schedule, storage and the command line."""

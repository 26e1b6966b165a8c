"""A study on disk: its folder, its archive, and the publishing of its results."""

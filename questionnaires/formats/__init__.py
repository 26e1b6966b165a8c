"""Each file format, read into plain grids of cells."""

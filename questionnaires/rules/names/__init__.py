"""One thing has one key: the names of fuels, substances and resources."""

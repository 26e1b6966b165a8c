"""The units that may be typed, their spellings, and how they are shown."""

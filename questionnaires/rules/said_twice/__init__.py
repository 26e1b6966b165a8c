"""Whatever is said twice must agree, and counts once."""

"""The files that the study's own people keep: decisions, the register of plants and adopted levels."""

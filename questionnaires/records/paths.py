"""Where a study keeps its records."""

DECISION_FILES = ("decisions.csv", "decisions.xlsx")
DECISIONS, ADOPTED = "decisions", "adopted"
REGISTER_FILE = "plants.csv"
RECORD_FILES = (*DECISION_FILES, REGISTER_FILE)
RECORD_FOLDERS = (DECISIONS, ADOPTED)
RECORD_PATHS = (*RECORD_FILES, *(f"{folder}/" for folder in RECORD_FOLDERS))  # For `str.startswith`.

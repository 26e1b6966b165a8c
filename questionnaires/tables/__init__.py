"""Finding the questionnaire's sheets in a file, and each sheet's header, columns and rows."""

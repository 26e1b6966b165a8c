"""What the reports say, and how they write names and numbers, in both languages."""

"""From result tables to HTML, Excel and explanations. Nothing is computed anew here."""

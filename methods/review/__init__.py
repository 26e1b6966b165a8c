"""From computed to adopted: the questions on each level, what it costs, and who meets it. PM 4.4."""

"""What the formulas stand on and an auditor may skip: joins, sums, keys and the order of the steps."""

"""Plotly figures as plain JSON: importing Plotly's Python classes would take longer than the whole report."""

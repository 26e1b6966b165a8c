"""Charts. The browser draws them with Plotly when a view opens; a flow scheme is plain SVG, for any page."""

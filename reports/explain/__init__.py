"""`batbench explain`: how a level or a figure came about, in the terminal."""

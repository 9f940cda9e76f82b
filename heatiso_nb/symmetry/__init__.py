"""The search on one graph: its automorphisms, the orbits of a stabiliser, its canonical order."""

"""The inner loops of the search for a mapping with few edits.

They all take G and H as one graph of 2n vertices, those of G first. `mate[x]` is the vertex of the
other graph that x is matched to, or FREE. A region is a list of vertices of G.
"""

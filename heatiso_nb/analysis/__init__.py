"""Questions about a run, a pair or one graph, answered on top of the solver."""

"""Graphs as the solver holds them: accepted from the user, checked, and copied into arrays."""

"""Bounds on the optimum that need no solver, all in exact arithmetic."""

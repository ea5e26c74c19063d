"""Pyomo formulations: an instance becomes a model, and variable values become a solution."""

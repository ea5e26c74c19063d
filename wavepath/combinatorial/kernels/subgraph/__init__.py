"""Heaviest degree-constrained subgraph of a multigraph."""

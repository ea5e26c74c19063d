"""Branch and carving decompositions: optimal on planar graphs, heuristic on all others."""

"""Algorithms with no LP, MIP or SAT solver inside."""

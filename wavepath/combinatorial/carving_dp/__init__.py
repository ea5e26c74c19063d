"""The heaviest set of fixed paths that fits into a few colors, by dynamic programming over cuts of the network."""

"""Algorithms that accept the most weight."""

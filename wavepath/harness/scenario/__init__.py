"""Scenario files: reading them, and making their instances."""

"""Scenarios, running jobs, the result store, ratios and verdicts, and the hunt."""

"""Local search for all three families. `api.local_search` is the way in."""

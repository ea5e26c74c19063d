"""Graph algorithms that know nothing of requests."""

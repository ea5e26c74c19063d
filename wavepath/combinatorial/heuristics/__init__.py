"""Quick constructions for any network, in plain Python and with no guarantee."""

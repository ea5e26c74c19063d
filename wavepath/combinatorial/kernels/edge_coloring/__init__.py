"""Edge colorings of multigraphs. Each takes a sequence of vertex pairs and gives each pair's color, from 0."""

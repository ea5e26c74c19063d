"""The catalog of methods, and running one of them on one instance."""

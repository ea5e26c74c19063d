"""The built-in methods. Every module here is imported with the catalog, so each imports its algorithms on use."""

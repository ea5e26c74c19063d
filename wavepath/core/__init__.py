"""The data types, the checker and topology recognition."""

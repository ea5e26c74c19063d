"""Text that a spreadsheet shows as text, and never runs as a formula."""

_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def protect(text: str) -> str:
    """The text for a CSV cell: with an apostrophe in front if it could be taken for a formula.

    >>> protect("=1+1"), protect("Oslo")
    ("'=1+1", 'Oslo')
    """
    return f"'{text}" if _looks_like_formula(text) else text


def unprotect(cell: str) -> str:
    """The exact inverse of `protect`."""
    return cell[1:] if cell.startswith("'") and _looks_like_formula(cell) else cell


def _looks_like_formula(text: str) -> bool:
    # Apostrophes are passed over so that a protected text is protected again, and the inverse stays exact.
    return text.lstrip("' ").startswith(_STARTS)

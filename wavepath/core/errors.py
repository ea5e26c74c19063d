"""The errors that wavepath raises on purpose."""

import difflib
from collections.abc import Iterable, Sequence
from itertools import islice

_MOST_LISTED = 50
# Among more words than this, finding the nearest takes longer than it is worth.
_MOST_COMPARED = 2000


class WavepathError(Exception):
    """Base of every error that wavepath raises on purpose."""


class InputError(WavepathError):
    """A file, argument or value is wrong. The message names the place and the cause."""

    @classmethod
    def listing(cls, source: str, problems: Sequence[str]) -> "InputError":
        """One error for all the mistakes of one file or object."""
        if len(problems) == 1:
            return cls(f"{source}: {problems[0]}")
        lines = [f"{source} has {len(problems)} problems:", *problems[:_MOST_LISTED]]
        if len(problems) > _MOST_LISTED:
            lines.append(f"and {len(problems) - _MOST_LISTED} more")
        return cls("\n  ".join(lines))


class NotApplicable(WavepathError):
    """The instance lies outside what the method covers."""


class TooLarge(WavepathError):
    """The work would pass a limit on size or memory."""


class InvalidSolution(WavepathError):
    """A method's answer failed the checker, or contradicts a proven bound."""


class RunFailed(WavepathError):
    """A run could not go on, as with a full disk or a lost cluster. What it had finished is stored."""


def unknown(word: str, valid: Iterable[str]) -> str:
    """Say that a word is unknown, and offer the nearest valid one.

    >>> unknown("min-rcp", ["min-rpc", "ufp"])
    '"min-rcp" is unknown; did you mean min-rpc?'
    """
    choices = list(islice(valid, _MOST_COMPARED + 1))
    folded = {choice.casefold(): choice for choice in choices} if len(choices) <= _MOST_COMPARED else {}
    if nearest := difflib.get_close_matches(word.casefold()[:200], folded, n=1):
        return f'"{word}" is unknown; did you mean {folded[nearest[0]]}?'
    if 0 < len(choices) <= 20:
        return f'"{word}" is unknown; choose from {", ".join(choices)}'
    return f'"{word}" is unknown'

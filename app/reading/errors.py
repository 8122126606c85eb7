"""The one error that readers raise."""

from collections.abc import Sequence

_MOST_NAMED = 5


class ReadError(ValueError):
    """Input that cannot be read. The message names the cause and the fix, for the user."""


def quoted(text: str) -> str:
    """The user's text for a message, cut to a readable length."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= 30 else text[:27] + '…'}”"


def name_some(labels: Sequence[str], most: int = _MOST_NAMED) -> str:
    more = f" and {len(labels) - most:,} more" if len(labels) > most else ""
    return ", ".join(map(quoted, labels[:most])) + more

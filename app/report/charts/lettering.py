"""How wide text will be, in pixels at the charts' font size.

The reader's font is not known. So wherever these widths are relied on, the stylesheet scales the
font until a digit is `DIGIT_EMS` wide, and other characters follow closely enough.
"""

import textwrap
import unicodedata
from functools import lru_cache

FONT_SIZE = 13
LINE_HEIGHT = 16
DIGIT_EMS = 0.57
# Bold letters run this much wider, for the same width of digit.
BOLD = 1.04

_USUAL_EMS = 0.59
_NARROWEST_EMS = 0.4
_WIDEST_EMS = 1.05
_EMS = (
    dict.fromkeys("0123456789", DIGIT_EMS)
    | dict.fromkeys(" .,:;'’!|iljI", 0.31)
    | dict.fromkeys("()/-tfr", 0.39)
    | dict.fromkeys("ABCDGHKNOQRUVX&+=<>×−∞■", 0.75)
    | dict.fromkeys("MWmw%@—…", 0.97)
)


@lru_cache(maxsize=2048)
def _character_ems(character: str) -> float:
    if character in _EMS:
        return _EMS[character]
    if unicodedata.east_asian_width(character) in "WF":
        return _WIDEST_EMS
    # Cyrillic and Greek run wider than Latin.
    return _USUAL_EMS if character.isascii() else 0.85 if character.isupper() else 0.68


def text_ems(text: str) -> float:
    return sum(map(_character_ems, text))


def text_width(text: str) -> float:
    return FONT_SIZE * text_ems(text)


def wrapped(text: str, width: float) -> list[str]:
    """The text as lines that fit. Only a word too long for a line is broken."""
    if text_width(text) <= width:
        return [text] if text else []
    most = min(len(text), round(width / (FONT_SIZE * _NARROWEST_EMS)))
    for characters in range(most, 1, -1):
        lines = textwrap.wrap(text, characters)
        if all(text_width(line) <= width for line in lines):
            return lines
    return list(text)


def shortened(text: str, width: float) -> str:
    """The text, cut to fit with an ellipsis. A number is never cut in two."""
    if len(text) * FONT_SIZE * _WIDEST_EMS <= width or text_width(text) <= width:
        return text
    end, room = 0, width / FONT_SIZE - _character_ems("…")
    while (room := room - _character_ems(text[end])) >= 0:
        end += 1
    kept = text[:end].rstrip("0123456789") if text[end].isdigit() else text[:end]
    return kept.rstrip() + "…"

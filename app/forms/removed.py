"""Rows that were removed from a form, which its page holds so that they can be put back."""

from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from ..reading.errors import quoted
from .base import Args

_MOST_HELD = 20


@dataclass(frozen=True)
class RemovedRow:
    """`number` is the place that it had, from 1."""

    number: int
    texts: dict[str, str]
    was_reference: bool = False

    @property
    def name(self) -> str:
        label = self.texts.get("label", "").strip()
        return quoted(label) if label else f"row {self.number}"

    @property
    def text(self) -> str:
        filled = {name: text for name, text in self.texts.items() if text}
        reference = {"reference": "1"} if self.was_reference else {}
        return urlencode({"number": self.number, **filled, **reference})


def removed_rows(args: Args) -> list[RemovedRow]:
    """The latest first. Whatever is not such a row is passed over."""
    rows = []
    for text in args.getlist("removed")[:_MOST_HELD]:
        texts = dict(parse_qsl(text))
        number, reference = texts.pop("number", ""), texts.pop("reference", "")
        if number.isdecimal() and len(number) < 4 and int(number):
            rows.append(RemovedRow(int(number), texts, bool(reference)))
    return rows

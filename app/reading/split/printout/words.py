"""A printed line as words and figures, each with its place."""

import re
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from ...clean.text import RULE
from ...words.categories import MISSING
from ..sheet import NO_ESTIMATE, is_fraction, looks_numeric

_LONGEST_LINE = 5000
# A bar that stands alone, unlike those of P>|z|.
_BAR = re.compile(r"(?<![^\s#])[|](?!\S)")
_DECIMAL = r"[-−]?\d*[.,·]\d+(?:e[-+]?\d+)?"
# After a figure, "(0.26, 1.49)" or "0.26–1.49" is two more figures, and "(0.31)" is one.
_BRACKETED = re.compile(
    rf"(?<=[\d*)]) {{1,40}}[(\[]? {{0,4}}({_DECIMAL})"
    rf"(?:(?:[,;] {{0,6}}| to +|[-–]| [-–] +)({_DECIMAL}|\d+|Inf) {{0,4}}[)\]]?|\))(?!\S)"
)
# R prints "< 2e-16" and "2.5 %", and a tibble "2.59e- 5".
_WORD = re.compile(r'"[^"]*"|(?:[<>] +(?=[\d.]))?\S+(?:(?<=\de[-+]) +\d+|(?<=\d) %)?')


class Word(NamedTuple):
    text: str
    start: int
    end: int
    is_value: bool


def _figures_alone(match: re.Match[str]) -> str:
    kept = [" "] * len(match[0])
    for group in filter(match.group, (1, 2)):
        kept[match.start(group) - match.start() : match.end(group) - match.start()] = match[group]
    return "".join(kept)


class Line:
    """Where one bar divides it, `corner` is the text before the bar and `words` the rest."""

    def __init__(self, text: str) -> None:
        self.text = text[:_LONGEST_LINE].rstrip()
        self.is_rule = self.text == RULE
        bars = list(_BAR.finditer(self.text))
        self.corner = self.text[: bars[0].start()].strip() if len(bars) == 1 else None
        self._start = bars[0].end() if len(bars) == 1 else 0

    @property
    def is_set_in(self) -> bool:
        """Whether its corner stops short of the bar, as Stata prints the levels of a factor."""
        return self.text[: self._start].endswith("  |")

    @cached_property
    def words(self) -> list[Word]:
        plain = _BRACKETED.sub(_figures_alone, _BAR.sub(" ", self.text))
        words: list[Word] = []
        for match in _WORD.finditer(plain, self._start):
            text = match[0].strip('"') if match[0][0] == '"' else match[0].replace(" ", "")
            if text.strip("*") or not (words and words[-1].is_value):
                is_value = looks_numeric(text) or text.lower() in MISSING
                words.append(Word(text, *match.span(), is_value))
        return words[:-1] if _ends_in_mark(words) else words

    @cached_property
    def texts(self) -> list[str]:
        return [word.text for word in self.words]

    @cached_property
    def absence(self) -> Word | None:
        """Such as "(omitted)" or "Ref", where the figures would be."""
        return next((w for w in self.words[-3:] if NO_ESTIMATE.fullmatch(w.text)), None)

    @cached_property
    def is_row(self) -> bool:
        return not self.is_rule and any(a.is_value and b.is_value for a, b in pairwise(self.words))

    @cached_property
    def figure_count(self) -> int:
        """From the first fraction on. With none, from the longest run of whole numbers on."""
        count = len(self.words)
        first = next((at for at, word in enumerate(self.words) if is_fraction(word.text)), None)
        if first is None:
            runs = groupby(range(count), lambda at: self.words[at].is_value)
            first = max((list(run) for is_run, run in runs if is_run), key=len, default=[count])[0]
        return count - first


def _ends_in_mark(words: list[Word]) -> bool:
    """R marks a p from 0.05 to 0.1 with a point. After anything else, a point is a gap."""
    if len(words) < 2 or words[-1].text != ".":
        return False
    return bool(re.fullmatch(r"0[.,](0[5-9]\d*|10*)|[5-9][.,]\d+e-0?2", words[-2].text))

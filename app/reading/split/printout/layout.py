"""How a block's rows divide into cells, learnt from its first rows."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter

from ...words.estimates import match_columns, role_name
from ..sheet import INTERCEPT, is_fraction, looks_numeric
from .naming import Span, name_columns, name_counts
from .words import Line, Word


def figure_width(rows: Sequence[Line]) -> int:
    """What most rows have. A gap makes a row shorter; a number in a label, among counts, longer."""
    with_fractions = [row for row in rows if any(map(is_fraction, row.texts))]
    counts = Counter(row.figure_count for row in with_fractions or rows)
    sign = 1 if with_fractions else -1
    return max(counts, key=lambda count: (counts[count], sign * count))


class Division:
    """`left` names the columns before the figures, and `right` the figures."""

    left: list[str]
    right: list[str]

    def __init__(self, header: Line, rows: Sequence[Line]) -> None:
        width = figure_width(rows)
        if header.corner is not None:
            # After a bar there is nothing but figures, so the fullest row shows them all.
            width = max((len(row.words) for row in rows if row.corner is not None), default=width)
        self._learn(header, rows, width)
        is_whole = not any(is_fraction(words[-width].text) for words in self._full)
        if is_whole and width > 2 and (not self.right[0] or role_name(self.right[0]) == "label"):
            # The number ends each label, as in "Study 1".
            self._learn(header, rows, width - 1)
        firsts = [words[0].text.rstrip(":") for words in self._full]
        has_spare = all(len(words) > len(self.left) + len(self.right) for words in self._full)
        self._is_numbered = bool(self.left) and has_spare and all(map(str.isdigit, firsts))
        self.left = self.left or ["Term"]
        self._label = match_columns(self.left).get("label", 0)
        columns = list(zip(*(words[-len(self.right) :] for words in self._full), strict=True))
        self._holds_figures = [2 * sum(word.is_value for word in c) > len(c) for c in columns]
        self._holds_whole = [not any(is_fraction(word.text) for word in c) for c in columns]
        self._is_plain = not self._is_numbered and all(r.texts == r.text.split() for r in rows[:20])

    def _learn(self, header: Line, rows: Sequence[Line], width: int) -> None:
        full = [row for row in rows if row.figure_count == width and not row.absence]
        full = full or [row for row in rows if len(row.words) >= width]
        self._full = [row.words for row in full]
        columns = zip(*(words[-width:] for words in self._full), strict=True)
        spans = [(min(w.start for w in c), max(w.end for w in c)) for c in columns]
        is_set_out = "  " in header.text and any("  " in row.text for row in full)
        is_aligned = is_set_out and all(a[1] <= b[0] for a, b in pairwise(spans))
        self._spans: list[Span] = spans if is_aligned else []
        label_end = max((w[-width - 1].end for w in self._full if len(w) > width), default=0)
        self.left, self.right = (
            name_columns(header.words, width, self._spans, label_end)
            if any(is_fraction(word.text) for words in self._full for word in words)
            else name_counts(header.words, width)
        )

    def plain_cells(self, text: str) -> list[str] | None:
        """The quick way, for the ordinary rows of a long file."""
        cells = text.split()
        is_whole = self._is_plain and len(cells) == len(self.left) + len(self.right)
        is_usual = is_whole and cells[-1][0] not in "*(" and "< " not in text
        return cells if is_usual and looks_numeric(cells[len(self.left)]) else None

    def is_full(self, line: Line) -> bool:
        return self._by_count(line.words) is not None

    def cells(self, line: Line) -> list[str] | None:
        """None where the figures cannot be placed under their headings."""
        words, width = line.words, len(self.right)
        if line.absence and not self.is_full(line):
            start = words.index(line.absence)
            start -= bool(start and words[start - 1].text.rstrip("0").rstrip(".,") in ("", "1"))
            return self._with_label(line, start, [line.absence.text] * width)
        placed = self._by_place(words) or self._by_count(words) or self._by_shape(words)
        return self._with_label(line, *placed) if placed else None

    def label_only(self, line: Line) -> list[str]:
        names = [word.text for word in line.words if not word.is_value][:1]
        cells = [""] * (len(self.left) + len(self.right))
        cells[self._label] = line.corner or "".join(names)
        return cells

    def _by_place(self, words: list[Word]) -> tuple[int, list[str]] | None:
        if not self._spans:
            return None
        start = sum(word.end <= self._spans[0][0] for word in words)
        cells = [""] * len(self._spans)
        for word in words[start:]:
            first = bisect_right(self._spans, word.start, key=itemgetter(1))
            near = enumerate(self._spans[first : first + 2], first)
            under = [at for at, (left, _) in near if left < word.end]
            if len(under) != 1 or cells[under[0]] or word.start == 0 < self._spans[0][0]:
                return None
            cells[under[0]] = word.text
        # A fraction left among the label's words has slipped out of its column.
        has_slipped = start and is_fraction(words[start - 1].text) and "" in cells
        return None if has_slipped else (start, cells)

    def _by_count(self, words: list[Word]) -> tuple[int, list[str]] | None:
        start = len(words) - len(self.right)
        pairs = zip(words[start:], self._holds_figures, strict=False)
        if start < 0 or any(is_due and not word.is_value for word, is_due in pairs):
            return None
        return start, [word.text for word in words[start:]]

    def _by_shape(self, words: list[Word]) -> tuple[int, list[str]] | None:
        """A short row goes where its whole numbers, such as a df, fall under whole numbers."""
        start = max((at + 1 for at, word in enumerate(words) if not word.is_value), default=0)
        figures = [word.text for word in words[start:]]
        wholes = [not is_fraction(figure) for figure in figures]
        spare = len(self.right) - len(figures)
        fits = [at for at in range(spare + 1) if self._holds_whole[at:][: len(wholes)] == wholes]
        if start and INTERCEPT.fullmatch(words[start - 1].text):
            fits = [0]
        if not figures or len(fits) != 1:
            return None
        return start, [""] * fits[0] + figures + [""] * (spare - fits[0])

    def _with_label(self, line: Line, start: int, figures: list[str]) -> list[str] | None:
        """Spare words go to the column most likely to hold a name."""
        words = line.words[self._is_numbered : start]
        at, spare = self._label, len(words) - len(self.left)
        if line.corner is not None or (spare < 0 and len(self.left) == 1):
            return [line.corner or "", *[""] * (len(self.left) - 1), *figures]
        if spare < 0:
            return None
        texts = [word.text for word in words]
        name = line.text[words[at].start : words[at + spare].end].replace('"', "")
        parts = name.split()
        if parts[: len(parts) // 2] * 2 == parts:
            # R prints a data frame's row names, which often repeat its first column.
            parts = parts[: len(parts) // 2]
        return [*texts[:at], " ".join(parts), *texts[at + spare + 1 :], *figures]

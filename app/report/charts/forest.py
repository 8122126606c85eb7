"""Forest plots: in columns where there is room, and otherwise with each row's words above it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...compute.table import Table
from ..headline import Headline
from ..rounding import percent
from .axes import hidden_axis, log_axis
from .figures import (
    ACCENT,
    AXIS_ROOM,
    MUTED,
    NARROWEST,
    PICTURE_WIDTH,
    TEXT,
    Chart,
    Figure,
    axis_title,
    details,
    figure,
    label,
    lines,
    rule,
)
from .intervals import AXIS_TITLE, ForestRow, LogScale, interval_traces
from .lettering import BOLD, FONT_SIZE, LINE_HEIGHT, shortened, text_width, wrapped

# The widths, in ems, at which the stylesheet can change to columns.
_BREAKPOINTS = (28, 34, 40, 46, 52, 58)
# In columns, the plot keeps this many pixels and this share of the chart, or a column goes.
_NARROWEST_PLOT = 170
_LEAST_SHARE = 0.38
# A name is never cut to less than this.
_SHORTEST_CUT = 135
_WIDEST_PICTURE = 2000
_GUTTER = 14
_ROW_HEIGHT = 23
# A stacked row is its lines of text, then a band of this height for the interval.
_BAND = 24
_INDENT = 12
# With words under both sides of 1, the shorter side is at least this share of the longer.
_LABELLED_SIDE = 0.6

# A heading, and a text for each row.
Column = tuple[str, Sequence[str]]


@dataclass(frozen=True, slots=True)
class Headings:
    label: str
    level: str
    counts: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Captions:
    """The user's words on a figure for a paper. `left` and `right` are such as "Favours drug"."""

    title: str = ""
    axis: str = ""
    left: str = ""
    right: str = ""


class _Forest:
    def __init__(
        self, rows: Sequence[ForestRow], headings: Headings, captions: Captions | None = None
    ) -> None:
        self.rows, self.headings, self.captions = rows, headings, captions or Captions()
        has_sides = self.captions.left or self.captions.right
        self.scale = LogScale(rows, padding=0.06, least_side=_LABELLED_SIDE if has_sides else 0)
        self.figures = f"OR ({headings.level} CI)"
        self.weights = ["" if row.weight is None else percent(row.weight) for row in rows]
        self.indent = _INDENT if any(row.is_level for row in rows) else 0
        self.places = [(number + 0.5) * _ROW_HEIGHT for number in range(len(rows))]

    def _traces(self, places: Sequence[float]) -> list[Figure]:
        plain, emphasised, diamonds, points = [], [], [], []
        for y, row, weight in zip(places, self.rows, self.weights, strict=True):
            if row.is_heading:
                continue
            if (
                row.is_pooled
                and row.interval
                and row.odds_ratio
                and self.scale.shows(row.odds_ratio)
            ):
                corners = row.interval.lower, row.odds_ratio, row.interval.upper, row.odds_ratio
                xs = [self.scale.place(corner) for corner in (*corners, corners[0])]
                outline = lines(xs, [y, y - 7, y, y + 7, y], ACCENT, 1)
                diamonds.append(outline | {"fill": "toself", "fillcolor": ACCENT})
            elif row.is_emphasised or row.is_pooled:
                emphasised.append((y, row))
            else:
                plain.append((y, row))
            counts = (
                f"{name}: {text}"
                for name, text in zip(self.headings.counts, row.counts, strict=False)
            )
            x = self.scale.place(1 if row.odds_ratio is None else row.odds_ratio)
            told = row.text, row.p and f"p = {row.p}", *counts, weight and f"Weight {weight}"
            points.append((x, y, [row.label, *told]))
        shown = interval_traces(plain, self.scale, TEXT) + interval_traces(
            emphasised, self.scale, ACCENT
        )
        return [*shown, *diamonds, details(points)]

    def _figure(
        self,
        places: Sequence[float],
        margins: tuple[float, float],
        width: float,
        labels: list[Figure],
        rules: list[Figure],
    ) -> Figure:
        """The rows at `places`, in pixels down the plot, on a chart at least `width` wide."""
        depth, (left, right) = places[-1] + _ROW_HEIGHT / 2, margins
        head = 11 + max(words["yshift"] for words in labels if "yref" in words)
        under, foot = self._under_the_axis(margins, width)
        return figure(
            self._traces(places),
            round(head + depth + foot),
            (head, right, foot, left),
            xaxis=log_axis(self.scale.low, self.scale.high, width - left - right),
            yaxis=hidden_axis(depth, 0),
            shapes=rules,
            annotations=[*labels, *under],
        )

    def _under_the_axis(
        self, margins: tuple[float, float], width: float
    ) -> tuple[list[Figure], float]:
        """The words for each side of 1 and then the axis's title, and the room that they need."""
        plot, (low, high) = width - sum(margins), (self.scale.low, self.scale.high)
        one = margins[0] + plot * low / (low - high)
        sides = (
            (self.captions.left and f"← {self.captions.left}", "right", -1, one),
            (self.captions.right and f"{self.captions.right} →", "left", 1, width - one),
        )
        labels, depth = [], 0
        for text, anchor, outward, room in sides:
            for down, line in enumerate(wrapped(text, room - _GUTTER)):
                shift = outward * _GUTTER / 2, 10 - AXIS_ROOM - LINE_HEIGHT * down
                labels.append(label(line, 0, 0, paper="y", anchor=anchor, shift=shift))
                depth = max(depth, down + 1)
        title = wrapped(self.captions.axis or AXIS_TITLE, plot + 2 * min(margins))
        labels += [axis_title(line, LINE_HEIGHT * down) for down, line in enumerate(title, depth)]
        return labels, AXIS_ROOM + LINE_HEIGHT * (depth + len(title) - 1)

    def _column(
        self, heading: str, texts: Sequence[str], side: int, anchor: str, shift: float
    ) -> list[Figure]:
        head = [
            label(
                line,
                side,
                1,
                paper="xy",
                anchor=anchor,
                shift=(shift, 11 + LINE_HEIGHT * up),
                colour=MUTED,
                is_bold=True,
            )
            for up, line in enumerate(reversed(heading.splitlines()))
        ]
        return head + [
            label(
                text,
                side,
                y,
                paper="x",
                anchor=anchor,
                shift=(shift + _INDENT * (row.is_level and anchor == "left"), 0),
                is_bold=row.is_bold,
            )
            for y, text, row in zip(self.places, texts, self.rows, strict=True)
            if text
        ]

    def _columns(self, room: float, has_counts: bool) -> tuple[list[Column], list[Column]]:
        """The columns left and right of the plot, with the names cut to fit the room."""
        counts: list[Column] = [
            (_two_lines(name, min(room / 9, 140)), [(*row.counts, "", "")[at] for row in self.rows])
            for at, name in enumerate(self.headings.counts if has_counts else ())
        ]
        right: list[Column] = [(self.figures, [row.text for row in self.rows])]
        if any(self.weights):
            right.append(("Weight", self.weights))
        spare = room * (1 - _LEAST_SHARE) - sum(_width(*column) for column in counts + right)
        most = max(_SHORTEST_CUT, (spare - _GUTTER) / BOLD - 1)
        names = [shortened(row.label, most - _INDENT * row.is_level) for row in self.rows]
        return [(self.headings.label, names), *counts], right

    def least_width(self, room: float, *, has_counts: bool) -> float:
        left, right = self._columns(room, has_counts)
        words = self.indent + sum(_width(*column) for column in left + right)
        return max(words + _NARROWEST_PLOT, words / (1 - _LEAST_SHARE))

    def in_columns(self, room: float, width: float, *, has_counts: bool) -> Figure:
        """The forest with its words in columns: names cut to suit `room`, ticks to suit `width`."""
        (names, *counts), right = self._columns(room, has_counts)
        start, end = self.indent + _width(*names), 0
        margin = start + sum(_width(*column) for column in counts)
        labels = self._column(*names, 0, "left", -margin)
        for column in counts:
            start += _width(*column)
            labels += self._column(*column, 0, "right", start - margin - _GUTTER)
        for column in right:
            end += _width(*column)
            labels += self._column(*column, 1, "right", end)
        return self._figure(self.places, (margin + 2, end + 2), width, labels, [rule("x", 1)])

    def stacked(self, width: float = NARROWEST) -> Figure:
        """The forest with each row's words above its interval. The line at 1 skips the words."""
        margin = 12
        labels = self._column(self.figures, [""] * len(self.rows), 1, "right", margin - 1)
        places, rules, y = [], [], 0.0
        for row in self.rows:
            indent = _INDENT * row.is_level
            room = (width / BOLD if row.is_bold else width) - 2 - indent
            name = shortened(row.label, room)
            name_at = y + LINE_HEIGHT / 2
            shares_line = text_width(name) + text_width(row.text) + _GUTTER / 2 <= room
            figures_at = name_at if shares_line else name_at + LINE_HEIGHT
            labels += [
                label(words, x, at, paper="x", anchor=anchor, shift=(out, 0), is_bold=row.is_bold)
                for words, x, at, anchor, out in (
                    (name, 0, name_at, "left", 1 - margin + indent),
                    (row.text, 1, figures_at, "right", margin - 1),
                )
                if words
            ]
            if row.is_heading:
                places.append(name_at)
                y += LINE_HEIGHT + 2
                continue
            y = figures_at + LINE_HEIGHT / 2 + _BAND
            places.append(place := y - _BAND / 2 - 1)
            rules.append(rule("x", 1, dash="solid", between=(place - 9, place + 10)))
        return self._figure(places, (margin, margin), width, labels, rules)


def _two_lines(heading: str, width: float) -> str:
    words = heading.split()
    if len(words) < 2 or text_width(heading) <= width:
        return shortened(heading, 1.4 * width)
    halves = words[: len(words) // 2], words[len(words) // 2 :]
    return "\n".join(shortened(" ".join(half), 1.4 * width) for half in halves)


def _width(heading: str, texts: Sequence[str]) -> int:
    return round(BOLD * max(map(text_width, (*heading.split("\n"), *texts)))) + _GUTTER


def forest_chart(
    title: str,
    description: str,
    rows: Sequence[ForestRow],
    headings: Headings,
    subject: str = "",
    captions: Captions | None = None,
) -> Chart:
    """With `captions`, even empty ones, its picture is a figure for a paper."""
    forest = _Forest(rows, headings, captions)
    views: dict[str, Figure] = {}
    widths: list[int] = []
    for has_counts in (True, False) if headings.counts else (False,):
        # Without the counts, the columns should fit a laptop's card.
        room = _BREAKPOINTS[-1 if has_counts else -3] * FONT_SIZE
        least = forest.least_width(room, has_counts=has_counts)
        start = next((ems for ems in _BREAKPOINTS if ems * FONT_SIZE >= least), None)
        if start and start < min(widths, default=99):
            view = forest.in_columns(room, start * FONT_SIZE, has_counts=has_counts)
            views["Counts" if has_counts else "Columns"] = view
            widths.append(start)
    views["Stacked"] = forest.stacked()

    def uncut() -> tuple[Figure, float]:
        width = max(PICTURE_WIDTH, forest.least_width(_WIDEST_PICTURE, has_counts=True))
        return forest.in_columns(_WIDEST_PICTURE, width, has_counts=True), width

    given = captions.title if captions else None
    return Chart(
        "forest",
        given or title,
        description,
        views,
        subject,
        [*widths, 0],
        uncut,
        paper_title=given,
    )


def stacked_forest(rows: Sequence[ForestRow], level: str, width: float) -> Figure:
    """The layout that suits a phone, for a picture that is not worth two."""
    return _Forest(rows, Headings("", level)).stacked(width)


def fractions(table: Table) -> tuple[str, str]:
    """Each group's events out of its total."""
    n1, n2, _, _ = table.margins
    return f"{table.a:,}/{n1:,}", f"{table.c:,}/{n2:,}"


def pooled_row(name: str, pooled: Headline) -> ForestRow:
    return ForestRow(
        name, pooled.odds_ratio, pooled.interval, str(pooled.rounded), p=pooled.p, is_pooled=True
    )

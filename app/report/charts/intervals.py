"""Intervals on a log axis, and the chart of one headline."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...compute.inference import Limits
from ..headline import Headline
from .axes import hidden_axis, log_axis
from .figures import (
    ACCENT,
    AXIS_ROOM,
    MUTED,
    NARROWEST,
    Chart,
    Figure,
    axis_title,
    details,
    figure,
    label,
    lines,
    markers,
    rule,
)
from .lettering import BOLD, text_width

AXIS_TITLE = "Odds ratio (log scale)"
_FURTHEST_DECADE = 60
# A wider interval would squash every other row, so it runs off the chart in arrows.
_WIDEST_DECADES = 14
_NARROWEST_DECADES = 1e-6
# The pixels that a figure keeps from the line at 1.
_CLEARANCE = 4


@dataclass(frozen=True, slots=True)
class ForestRow:
    """`text` is the estimate with its interval, and `counts` go in columns of their own.

    A heading has only its label, and the levels under it are indented.
    """

    label: str
    odds_ratio: float | None
    interval: Limits | None
    text: str
    counts: Sequence[str] = ()
    weight: float | None = None
    p: str = ""
    is_emphasised: bool = False
    is_pooled: bool = False
    is_heading: bool = False
    is_level: bool = False

    @property
    def is_bold(self) -> bool:
        return self.is_pooled or self.is_emphasised or self.is_heading


class LogScale:
    """An axis range that holds 1 and the given intervals, with room around them."""

    def __init__(self, rows: Sequence[ForestRow], padding: float, least_side: float = 0) -> None:
        """Each side of 1 is at least `least_side` times as long as the other."""
        logs = [0.0]
        is_open_below = is_open_above = False
        for row in rows:
            ends = (row.interval.lower, row.interval.upper) if row.interval else ()
            own = [_log10(value) for value in (row.odds_ratio, *ends) if value is not None]
            inside = [log for log in own if abs(log) < _FURTHEST_DECADE]
            if len(rows) > 1 and inside and max(inside) - min(inside) > _WIDEST_DECADES:
                continue
            logs += inside
            is_open_below |= min(own, default=0) <= -_FURTHEST_DECADE
            is_open_above |= max(own, default=0) >= _FURTHEST_DECADE
        low, high = min(logs), max(logs)
        open_room = max(1.0, (high - low) / 3)
        low, high = low - open_room * is_open_below, high + open_room * is_open_above
        low, high = min(low, -least_side * high), max(high, -least_side * low)
        span = max(high - low, _NARROWEST_DECADES)
        self.low, self.high = low - padding * span, high + padding * span
        self._ends = low - padding * span / 4, high + padding * span / 4

    def place(self, value: float) -> float:
        """The value, or the point where its arrow ends."""
        return float(10 ** max(self._ends[0], min(self._ends[1], _log10(value))))

    def shows(self, value: float) -> bool:
        return self._ends[0] <= _log10(value) <= self._ends[1]


def _log10(value: float) -> float:
    return math.log10(value) if value else -math.inf


def interval_traces(
    rows: Sequence[tuple[float, ForestRow]], scale: LogScale, colour: str
) -> list[Figure]:
    line_x: list[float | None] = []
    line_y: list[float | None] = []
    marks: list[tuple[float, float, str, float]] = []
    heaviest = max((row.weight for _, row in rows if row.weight), default=1)
    for y, row in rows:
        if row.interval:
            lower, upper = row.interval.lower, row.interval.upper
            line_x += [scale.place(lower), scale.place(upper), None]
            line_y += [y, y, None]
            for end, arrow in ((lower, "triangle-left"), (upper, "triangle-right")):
                shape = ("line-ns", 7) if scale.shows(end) else (arrow, 11)
                marks.append((scale.place(end), y, *shape))
        if row.odds_ratio is not None and scale.shows(row.odds_ratio):
            if row.weight is None:
                marks.append((row.odds_ratio, y, "circle", 13 if row.is_emphasised else 9))
            else:
                size = max(3, 13 * math.sqrt(row.weight / heaviest))
                marks.append((row.odds_ratio, y, "square", round(size, 1)))
    return [lines(line_x, line_y, colour, 2), markers(marks, colour)] if marks else []


def _limit_label(text: str, limit: float, outward: int, room: float) -> Figure:
    """A limit's figure, outside its own end, where no width can bring the two together.

    `room` is the pixels from there to the line at 1, and is negative if that lies inward. A figure
    that would cross the line goes under the interval instead, and runs away from the line.
    """
    direction, shift = outward, (9 * outward, 0)
    if 0 <= room < text_width(text) + 9 + _CLEARANCE:
        direction, shift = -outward, (-_CLEARANCE * outward, -15)
    anchor = "left" if direction > 0 else "right"
    return label(text, math.log10(limit), 0, anchor=anchor, shift=shift, is_backed=True)


def _estimate_label(text: str, estimate: float, pixels_above_one: float) -> Figure:
    """The estimate's figure, over its dot, and to one side if it would cross the line at 1."""
    anchor, aside = "center", 0
    if abs(pixels_above_one) < BOLD * text_width(text) / 2 + _CLEARANCE:
        anchor, aside = ("left", _CLEARANCE) if estimate >= 1 else ("right", -_CLEARANCE)
    place = math.log10(estimate)
    return label(text, place, 0, anchor=anchor, shift=(aside, 18), is_bold=True, is_backed=True)


def headline_chart(headline: Headline, subject: str, measure: str = "Odds ratio") -> Chart:
    rounded, interval, estimate = headline.rounded, headline.interval, headline.odds_ratio
    assert interval is not None
    assert estimate is not None
    row = ForestRow("", estimate, interval, "", is_emphasised=True)
    scale = LogScale([row], padding=0.1)
    low, middle, high = (scale.place(end) for end in (interval.lower, estimate, interval.upper))
    level, p = headline.level_text, headline.p and f"p {'= ' * (not headline.is_bound)}{headline.p}"
    points = [
        (low, 0, [f"Lower {level} limit: {rounded.lower}"]),
        (middle, 0, [f"{measure}: {rounded.estimate}", f"{level} CI {rounded.limits}", p]),
        (high, 0, [f"Upper {level} limit: {rounded.upper}"]),
    ]
    right, left = (max(30, round(text_width(text))) for text in (rounded.upper, rounded.lower))
    length = NARROWEST - left - right

    def pixels_above_one(value: float) -> float:
        return math.log10(value) / (scale.high - scale.low) * length

    labels = [
        label("No difference", 0, 1, paper="y", shift=(0, 9), colour=MUTED),
        _limit_label(rounded.lower, low, -1, pixels_above_one(low)),
        _limit_label(rounded.upper, high, 1, -pixels_above_one(high)),
        axis_title(f"{measure} (log scale)"),
    ]
    if scale.shows(estimate):
        labels.append(_estimate_label(rounded.estimate, middle, pixels_above_one(middle)))
    view = figure(
        [*interval_traces([(0, row)], scale, ACCENT), details(points)],
        132,
        (20, right, AXIS_ROOM, left),
        xaxis=log_axis(scale.low, scale.high, length),
        yaxis=hidden_axis(-1, 1.5),
        shapes=[rule("x", 1)],
        annotations=labels,
    )
    place = {"above": "lies wholly above", "below": "lies wholly below"}.get(headline.side, "spans")
    description = (
        f"The {measure.lower()} is {rounded.estimate}. Its interval, {rounded.limits}, "
        f"{place} the dashed line at 1."
    )
    return Chart(
        "interval", f"{measure} and {level} interval", description, {"Interval": view}, subject
    )

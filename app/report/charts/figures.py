"""What all figures share. One description serves both Plotly and the server's own drawing.

Figures are plain dicts, since a validated Figure costs more than the rest of the page; the tests
validate them. Colours are CSS custom properties. Sizes are pixels at a 13 px font, and grow with
it. Margins are fixed and all words are annotations, so nothing depends on the chart's width.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .lettering import LINE_HEIGHT, text_width

Figure = dict[str, Any]

# The width of a chart on a screen of 320 px. Words are placed so that they fit this.
NARROWEST = 262
PICTURE_WIDTH = 640
ACCENT = "var(--accent)"
CONTRAST = "var(--chart-contrast)"
NEUTRAL = "var(--chart-neutral)"
TEXT = "var(--text)"
MUTED = "var(--muted)"
GRID = "var(--rule)"
SURFACE = "var(--surface)"
# Room under a plot for its ticks and the axis's title.
AXIS_ROOM = 44

_ANNOTATION = {"showarrow": False, "yanchor": "middle", "borderpad": 0, "borderwidth": 0}
# Plotly reads labels as HTML with %{} templates and $ maths, but shows quote entities literally.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;", "$": "&#36;"})
_NEEDS_ENTITY = re.compile("[&<>%$]")


@dataclass(frozen=True, slots=True)
class Chart:
    """One or more views of the same data. `description` is the text alternative.

    A chart with `widths` has a view for each range of widths instead, the widest first, and those
    are the ems at which each starts. `subject` says what is compared,
    for a picture that leaves the page, and `uncut` gives such a picture's figure and width.
    A picture for a paper has only its `paper_title`, which may be empty, and its subject beneath.
    """

    key: str
    title: str
    description: str
    views: Mapping[str, Figure]
    subject: str = ""
    widths: Sequence[int] = ()
    uncut: Callable[[], tuple[Figure, float]] | None = None
    least_picture_width: int = PICTURE_WIDTH
    paper_title: str | None = None

    @property
    def height(self) -> float:
        return float(next(iter(self.views.values()))["layout"]["height"])


def chart_text(text: str) -> str:
    return text.translate(_ENTITIES) if _NEEDS_ENTITY.search(text) else text


def figure(data: list[Figure], height: float, margin: Sequence[float], **layout: Any) -> Figure:
    """`margin` runs top, right, bottom, left."""
    defaults = {
        "height": height,
        "margin": dict(zip("trbl", margin, strict=True)),
        "showlegend": False,
        "hovermode": "closest",
        "hoverdistance": 400,
        "hoverlabel": {
            "bgcolor": SURFACE,
            "bordercolor": MUTED,
            "font": {"color": TEXT},
            "align": "left",
        },
        "dragmode": False,
        "template": {"layout": {"annotationdefaults": _ANNOTATION}},
        "paper_bgcolor": SURFACE,
        "plot_bgcolor": SURFACE,
        "font": {"color": TEXT},
    }
    return {"data": data, "layout": defaults | layout}


def lines(
    x: Sequence[float | None], y: Sequence[float | None], colour: str, width: float, **line: str
) -> Figure:
    """None breaks the line."""
    stroke = {"color": colour, "width": width, **line}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": stroke, "hoverinfo": "skip"}


def markers(points: Sequence[tuple[float, float, str, float]], colour: str) -> Figure:
    """Each point is x, y, a symbol and a size."""
    x, y, symbols, sizes = ([point[index] for point in points] for index in range(4))
    widths = [2 * (symbol in ("line-ns", "x-thin")) for symbol in symbols]
    marker = {
        "color": colour,
        "opacity": 1,
        "symbol": symbols,
        "size": sizes,
        "line": {"color": colour, "width": widths},
    }
    trace = {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker}
    return trace | {"hoverinfo": "skip", "cliponaxis": False}


def details(points: Sequence[tuple[float, float, Sequence[str]]]) -> Figure:
    """Unseen points, whose lines of text appear on hover or focus."""
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "details",
        "x": [x for x, _, _ in points],
        "y": [y for _, y, _ in points],
        "hovertext": ["<br>".join(map(chart_text, filter(None, texts))) for _, _, texts in points],
        "hoverinfo": "text",
        "opacity": 0,
    }


def label(
    text: str,
    x: float,
    y: float,
    *,
    paper: str = "",
    anchor: str = "center",
    shift: tuple[float, float] = (0, 0),
    colour: str = TEXT,
    is_bold: bool = False,
    is_backed: bool = False,
) -> Figure:
    """`paper` names the axes where the place is a share of the plot. A log axis takes log10."""
    annotation: Figure = {
        "text": chart_text(text),
        "x": x,
        "y": y,
        "xanchor": anchor,
        "xshift": shift[0],
        "yshift": shift[1],
        "font": {"color": colour, "weight": 700} if is_bold else {"color": colour},
    }
    for name in paper:
        annotation[f"{name}ref"] = "paper"
    if is_backed:
        annotation["bgcolor"] = SURFACE
    return annotation


def axis_title(text: str, lower: float = 0) -> Figure:
    return label(text, 0.5, 0, paper="xy", shift=(0, 10 - AXIS_ROOM - lower), colour=MUTED)


def legend(entries: Sequence[tuple[str, str, str]], left_margin: float) -> tuple[list[Figure], int]:
    """Each entry's sign, colour and name over the plot, and the top margin that they need."""
    sign_width, gap = 19, 10
    places, start, line = [], 0.0, 0
    for _, _, name in entries:
        width = sign_width + round(text_width(name))
        if start and start + width > NARROWEST:
            start, line = 0, line + 1
        places.append((start - left_margin, line))
        start += width + gap
    labels = []
    for (sign, colour, name), (x, own_line) in zip(entries, places, strict=True):
        y = 14 + LINE_HEIGHT * (line - own_line)
        labels += [
            label(sign, 0, 1, paper="xy", anchor="left", shift=(x, y), colour=colour, is_bold=True),
            label(name, 0, 1, paper="xy", anchor="left", shift=(x + sign_width, y)),
        ]
    return labels, 26 + LINE_HEIGHT * line


def rule(
    across: str,
    at: float,
    colour: str = MUTED,
    width: float = 1.5,
    dash: str = "dash",
    between: tuple[float, float] | None = None,
) -> Figure:
    """A line at a value on the axis named: right across the plot, or `between` two values."""
    other = "y" if across == "x" else "x"
    start, end = between or (0, 1)
    span: Figure = {f"{across}0": at, f"{across}1": at, f"{other}0": start, f"{other}1": end}
    if between is None:
        span[f"{other}ref"] = "paper"
    line = {"color": colour, "width": width, "dash": dash}
    return {"type": "line", "layer": "below", "line": line, **span}

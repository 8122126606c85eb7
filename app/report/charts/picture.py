"""A chart as an SVG file that needs nothing else: title, colours and all."""

from collections.abc import Mapping, Sequence
from html import escape

from . import figures
from .drawing import Drawer
from .figures import PICTURE_WIDTH, Chart
from .lettering import BOLD, DIGIT_EMS, FONT_SIZE, wrapped

# The stylesheet's own colours, which a test holds these to.
_COLOURS = {
    figures.ACCENT: ("#0b6775", "#62c6d4"),
    figures.CONTRAST: ("#b84a00", "#f7a14f"),
    figures.NEUTRAL: ("#c3c9cc", "#55616c"),
    figures.TEXT: ("#1b2329", "#e8ecef"),
    figures.MUTED: ("#55616a", "#a4afb8"),
    figures.GRID: ("#e2e0d9", "#323a43"),
    figures.SURFACE: ("#fff", "#1b2026"),
}
_PADDING = 16
_LINE = 18
_GAP = 10
_TITLE_SIZE = 15
_FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"


def palette(*, is_dark: bool, accents: tuple[str, str] | None = None) -> dict[str, str]:
    colours = _COLOURS | ({figures.ACCENT: accents} if accents else {})
    return {name: shades[is_dark] for name, shades in colours.items()}


def chart_picture(chart: Chart, view: str, colours: Mapping[str, str]) -> str:
    figure, width = chart.uncut() if chart.uncut else (chart.views[view], 0)
    width, height = max(chart.least_picture_width, round(width)), figure["layout"]["height"]
    top, right, bottom, left = (figure["layout"]["margin"][side] for side in "trbl")
    drawer = Drawer(figure, (width - left - right, height - top - bottom), colours.__getitem__)
    plot = f'<g transform="translate({left} {top})">{drawer.elements()}</g>'
    return _framed(chart, plot, (width, height), colours)


def text_picture(title: str, text: str, colours: Mapping[str, str]) -> str:
    """For a result that has nothing to draw."""
    return _framed(Chart("", title, text, {}, text), "", (PICTURE_WIDTH, 0), colours)


def _lines(lines: Sequence[str], top: float, style: str) -> str:
    return "".join(
        f'<text y="{top + _LINE * number + 13}" {style}>{escape(line)}</text>'
        for number, line in enumerate(lines)
    )


def _framed(chart: Chart, plot: str, size: tuple[float, float], colours: Mapping[str, str]) -> str:
    is_for_paper = chart.paper_title is not None
    shown_title = chart.title if chart.paper_title is None else chart.paper_title
    title = wrapped(shown_title, size[0] * FONT_SIZE / _TITLE_SIZE / BOLD)
    subject = wrapped(chart.subject, size[0])
    head = _LINE * (len(title) + (0 if is_for_paper else len(subject))) + (_GAP if title else 0)
    foot = _GAP + _LINE * len(subject) if is_for_paper and subject else 0
    subject_top = head + size[1] + _GAP if is_for_paper else _LINE * len(title) + 1
    bold = f'font-size="{_TITLE_SIZE}" font-weight="700" fill="{colours[figures.TEXT]}"'
    muted = f'fill="{colours[figures.MUTED]}"'
    words = _lines(title, 0, bold) + _lines(subject, subject_top, muted)
    width, height = size[0] + 2 * _PADDING, size[1] + head + foot + 2 * _PADDING
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0'
        f' {width} {height}" role="img" font-family="{_FONTS}"'
        f' font-size="{FONT_SIZE}" font-size-adjust="ch-width {DIGIT_EMS}"'
        ' text-rendering="geometricPrecision">'
        f"<title>{escape(chart.title)}</title><desc>{escape(chart.description)}</desc><rect"
        f' width="{width}" height="{height}" fill="{colours[figures.SURFACE]}"/><g'
        f' transform="translate({_PADDING} {_PADDING})">{words}<g'
        f' transform="translate(0 {head})">{plot}</g></g></svg>\n'
    )

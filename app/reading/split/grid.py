"""Finding the tables in rows of cells, among titles, footnotes and empty rows and columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from ..clean.text import LONGEST_PRINTOUT
from ..options import MOST_COLUMNS, Limits, too_many, too_wide
from ..words.categories import MISSING
from ..words.counts import match_counts
from ..words.estimates import match_columns, role_name, role_of
from .sheet import (
    MOST_PARTS,
    REFERENCE,
    WIDEST_TABLE,
    Layout,
    Row,
    Sheet,
    is_figure,
    is_fraction,
    is_known_header,
    looks_numeric,
)

# A long file is one table, so only its top is searched for a header.
TOP_ROWS = 200
# Under a header, subheadings may come before the first figure.
_ROWS_TO_A_FIGURE = 10
_FRACTION = re.compile(r"\b(n|events?) ?/ ?(n|total)\b", re.I)
_FOOTNOTE = re.compile(
    r"[#*†]|[a-z][.)] |(notes?|sources?|abbreviations?)\b|\S+( \S+){5}|.*(:| =) ", re.I
)


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in map(str.strip, cells) if cell]


def _under(above: Sequence[str], header: list[str]) -> list[str]:
    """A two-line header, where each name above spans the columns up to the next."""
    merged, span = [], ""
    for index, name in enumerate(header):
        span = "".join(above[index : index + 1]).strip() or span
        merged.append(f"{span} {name}".strip() if name and header.count(name) > 1 else name)
    return merged


def _headers(rows: Sequence[Row], limits: Limits) -> Iterator[tuple[int, list[str]]]:
    """The position and names of each row that is a known header."""
    budget = limits.headings
    for position, (_, cells) in enumerate(
        rows if len(rows) <= LONGEST_PRINTOUT else rows[:TOP_ROWS]
    ):
        names = _filled(cells)
        if len(names) < 2 or any(map(looks_numeric, names)):
            continue
        budget -= len(cells)
        if budget < 0:
            return
        header = [cell.strip() for cell in cells]
        is_repetitive = position > 0 and len(set(names)) < len(names) < WIDEST_TABLE
        spanned = [_under(rows[position - 1][1], header)] if is_repetitive else []
        for candidate in [*spanned, header]:
            if is_known_header(candidate) and not _is_a_record(rows, position):
                yield position, candidate
                break


def _is_a_record(rows: Sequence[Row], position: int) -> bool:
    """Whether a row such as "Yes, No, Yes, No" is someone's answers, since no figure follows it."""
    below = rows[position + 1 : position + 1 + _ROWS_TO_A_FIGURE]
    width = len(rows[position][1])
    has_figures = any(is_figure(c.strip()) for _, cells in below for c in cells[:WIDEST_TABLE])
    return position > 0 and len(rows[position - 1][1]) == width and not has_figures


def has_known_header(rows: Sequence[Row], limits: Limits) -> bool:
    return any(_headers(rows, limits))


def has_shaped_header(rows: Sequence[Row]) -> bool:
    return any(_shaped_starts(rows))


def _fractions_split(rows: Sequence[Row]) -> Sequence[Row]:
    """Under a heading with "n/N", a cell such as 12/200 becomes two: events and total."""
    for position, (line, names) in enumerate(rows[:10]):
        columns = {
            index for index, name in enumerate(names[:WIDEST_TABLE]) if _FRACTION.search(name[:100])
        }
        if len(columns) == 2 and not any("%" in names[index] for index in columns):
            header = _doubled(names, columns, _fraction_names)
            body = rows[position + 1 :]
            split = [
                (at, _doubled(row, columns, lambda c: c.partition("/")[::2])) for at, row in body
            ]
            return [*rows[:position], (line, header), *split]
    return rows


def _fraction_names(name: str) -> tuple[str, str]:
    return _FRACTION.sub("events", name), _FRACTION.sub("total", name)


def _doubled(
    cells: Sequence[str], columns: set[int], halves: Callable[[str], Sequence[str]]
) -> tuple[str, ...]:
    parts = (halves(cell) if index in columns else [cell] for index, cell in enumerate(cells))
    return tuple(chain.from_iterable(parts))


def _check_width(rows: Sequence[Row]) -> None:
    wide = (cells for _, cells in rows if len(cells) > MOST_COLUMNS)
    if any(len(_filled(cells)) > MOST_COLUMNS for cells in wide):
        raise too_wide()


def known_sheets(rows: Sequence[Row], layout: Layout, limits: Limits) -> list[Sheet]:
    """The tables whose headers are known. `rows` holds no blank row."""
    _check_width(rows)
    rows = _fractions_split(rows)
    return _cut(rows, _known_starts(rows, limits), layout, limits, is_known=True)


def other_sheets(
    rows: Sequence[Row], layout: Layout, limits: Limits
) -> tuple[list[Sheet], Sheet | None]:
    """The tables of figures under unknown headers, and all the rows under the first full one."""
    _check_width(rows)
    starts = list(islice(_shaped_starts(rows), MOST_PARTS))
    plain = _cut(rows, list(_unknown_header(rows)), layout, limits, is_known=False)
    return _cut(rows, starts, layout, limits, is_known=True), next(iter(plain), None)


def _is_words(cells: Sequence[str]) -> bool:
    names = [cell for cell in _filled(cells[:WIDEST_TABLE]) if cell.lower() not in MISSING]
    return len(names) > 1 and not any(
        looks_numeric(n) or REFERENCE.search(n[:50]) for n in names[1:]
    )


def _shaped_starts(rows: Sequence[Row]) -> Iterator[tuple[int, list[str]]]:
    """In any language, a header is a row of words, or two, over fractions."""
    if len(rows) > LONGEST_PRINTOUT:
        return
    tops = [cells[:WIDEST_TABLE] for _, cells in rows]
    fractions = [sum(map(is_fraction, _filled(cells))) for cells in tops]
    last = -2
    for position, header in enumerate(tops):
        below = range(position + 1, min(position + 3, len(rows)))
        if position == last + 1 or not any(fractions[at] > 1 for at in below):
            continue
        if len(_filled(header)) > 2 and _is_words(header) and not any(map(is_fraction, header)):
            first = next((at for at in below if not _is_words(tops[at])), None)
            following = tops[position + 1]
            is_fuller = len(_filled(following)) > len(_filled(header)) and _is_words(following)
            if first is not None and fractions[first] > 1 and not is_fuller:
                yield position, [cell.strip() for cell in rows[position][1]]
                last = position


def _known_starts(rows: Sequence[Row], limits: Limits) -> list[tuple[int, list[str]]]:
    starts: list[tuple[int, list[str]]] = []
    for position, header in _headers(rows, limits):
        if starts and position == starts[-1][0] + 1:
            continue
        # A header repeated at a page break does not start a new table; after a title it does.
        is_continuation = starts and header == starts[-1][1] and "df" not in match_columns(header)
        if not is_continuation or len(_filled(rows[position - 1][1])) == 1:
            starts.append((position, header))
    return starts


def _cut(
    rows: Sequence[Row],
    starts: Sequence[tuple[int, list[str]]],
    layout: Layout,
    limits: Limits,
    *,
    is_known: bool,
) -> list[Sheet]:
    sheets, end = [], 0
    for index, (position, header) in enumerate(starts):
        stop = starts[index + 1][0] if index + 1 < len(starts) else len(rows)
        if len(header) * (stop - position) > limits.cells:
            raise too_many("cells", limits.cells)
        sheet = Sheet(layout, header, rows[max(0, position)][0])
        above = rows[end : max(0, position)]
        for line, cells in above:
            sheet.skip(line, " ".join(cells), "above the header")
        end = position + 1 + _fill(sheet, rows[position + 1 : stop], is_known=is_known)
        for line, cells in rows[end:stop]:
            sheet.skip(line, " ".join(cells), "below the table", is_around=True)
        sheet.title = " ".join(_filled(above[-1][1]))[:200] if above else ""
        sheets.append(sheet)
    return sheets


def _unknown_header(rows: Sequence[Row]) -> Iterator[tuple[int, list[str]]]:
    top = [cells for _, cells in rows[:30]]
    width = max((len(_filled(cells)) for cells in top), default=0)
    if width < 2:
        return
    for position, cells in enumerate(top):
        names = _filled(cells)
        following = _filled(top[position + 1]) if position + 1 < len(top) else [""]
        # R and pandas leave the column of row numbers unnamed.
        is_over_numbers = (
            len(names) == width - 1 > 1
            and following[0].isdigit()
            and (not cells[0].strip() or " " not in "".join(names))
        )
        is_under_blank = (
            len(names) == width - 1 > 1 and not cells[0].strip() and len(cells) == width
        )
        if len(names) == width or is_over_numbers or is_under_blank:
            if sum(map(looks_numeric, names)) > max(1, len(names) / 2):
                yield position - 1, [""] * len(cells)
            else:
                yield position, [cell.strip() for cell in cells]
            return


def _fill(sheet: Sheet, rows: Sequence[Row], *, is_known: bool) -> int:
    """Add the rows that belong to the table, and return how many of `rows` that took."""
    typical = [cells for _, cells in rows[:50] if len(_filled(cells)) > 1]
    named = tuple(sheet.header)
    if typical and all(len(cells) == len(named) + 1 and cells[-1].strip() for cells in typical):
        # R's write.table has no header cell over its row names.
        sheet.header.insert(0, "")
    elif _has_lost_its_corner(sheet.header, typical):
        sheet.header = ["", *sheet.header[:-1]]
    width = len(sheet.header)
    end = _table_length(sheet, rows, is_known=is_known)
    for position, (line, cells) in enumerate(rows[:end]):
        if cells == named or (position < 2 and _is_more_header(cells, is_known)):
            sheet.skip(line, " ".join(cells), "part of the header")
        elif cells[0].startswith("#") and not any(cells[1:]):
            sheet.skip(line, cells[0], "a comment")
        elif len(cells) == width:
            sheet.add(line, cells)
        else:
            if _filled(cells[width:]):
                sheet.faults[line] = (
                    f"Line {line} has {len(cells)} cells, but the header has {width}. Put quotes "
                    "around any value that contains the separator."
                )
            sheet.add(line, (cells + ("",) * width)[:width])
    return end


def _has_lost_its_corner(header: list[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether the estimate's heading stands over the names, one cell too far left."""
    are_names = bool(rows) and all(cells[0].strip()[:1].isalpha() for cells in rows)
    return are_names and not header[-1] and role_name(header[0]) in ("log", "ratio")


def _is_more_header(cells: Sequence[str], is_known: bool) -> bool:
    names = _filled(cells)
    is_under_header = all(map(role_of, names)) or not "".join(cells[:2]).strip()
    return is_known and _is_words(cells) and is_under_header


def _start_of_prose(rows: Sequence[Row]) -> int:
    """Where a report goes on after its table: at a gap, and then two lines with no delimiter."""
    for at in range(1, len(rows) - 1):
        is_apart = rows[at][0] > rows[at - 1][0] + 1
        if is_apart and len(rows[at][1]) == len(rows[at + 1][1]) == 1:
            return at
    return len(rows)


def _table_length(sheet: Sheet, rows: Sequence[Row], *, is_known: bool) -> int:
    end = len(rows)
    if is_known and len(rows) <= LONGEST_PRINTOUT:
        rows = rows[: _start_of_prose(rows)]
        end = len(rows)
    if is_known and not match_counts(sheet.header)[0] and len(rows) <= LONGEST_PRINTOUT:
        lone = [index for index, (_, cells) in enumerate(rows) if len(_filled(cells)) == 1]
        if "df" in match_columns(sheet.header):
            # In SPSS's and SAS's output, a line on its own is a footnote or the next title.
            return min(lone, default=end)
        end = next((at for at in lone if at + 1 < end and _is_words(rows[at + 1][1])), end)
    while end:
        line, cells = rows[end - 1]
        names = _filled(cells)
        is_apart = end > 1 and line > rows[end - 2][0] + 1
        is_prose = not any(map(looks_numeric, names)) and _FOOTNOTE.match(names[0][:200])
        if not ((len(names) == 1 and is_apart) or (is_prose and (is_known or len(names) == 1))):
            break
        end -= 1
    return end

"""Text whose cells are separated by tabs, semicolons, commas, bars or single spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import accumulate, islice

from ..clean.text import LONGEST_PRINTOUT, RULE
from ..errors import ReadError
from ..options import Limits
from .grid import TOP_ROWS, has_known_header, has_shaped_header
from .sheet import Layout, Row

LAYOUTS = {
    "\t": Layout.TABS,
    ";": Layout.SEMICOLONS,
    ",": Layout.COMMAS,
    "|": Layout.BARS,
    " ": Layout.SPACES,
}
# Where cells average fewer characters than this, equal ones share one string, to save memory.
# Python shares single letters already.
_TERSE_CELL = 6
# A delimiter is sought in no more of the text than this.
_SAMPLE_LINE, _SAMPLE_CHARACTERS = 20_000, 1_000_000


def _swallows_rows(lines: Sequence[str], cells: Sequence[str], delimiter: str) -> bool:
    """Whether a quoted cell that spans these lines was never closed, and ran on over rows."""
    try:
        next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    numbers = re.compile(rf"(?:{re.escape(delimiter)}-?[\d.]{{1,30}}){{2}}")
    return any(sum(map(bool, map(numbers.search, cell.split("\n")))) > 1 for cell in cells)


def split_rows(lines: Sequence[str], delimiter: str, *, is_trial: bool = False) -> Iterator[Row]:
    """Each row that is not blank, with the number of the line it starts on."""
    if delimiter == " ":
        lines = [line.strip() for line in lines]
    ended = ("\n" if line == RULE else line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    line, shared = 1, cache(str)
    try:
        for cells in reader:
            spanned = reader.line_num > line
            if spanned and _swallows_rows(lines[line - 1 : reader.line_num], cells, delimiter):
                raise csv.Error
            if "".join(cells).strip():
                is_terse = 2 * len(cells) <= len(lines[line - 1]) < _TERSE_CELL * len(cells)
                yield line, tuple(map(shared, cells) if is_terse else cells)
            line = reader.line_num + 1
    except csv.Error:
        if not is_trial:
            raise ReadError(
                f"Line {line} opens a quotation mark that is not closed, or holds an enormous "
                "cell. Mend that line."
            ) from None


def _sample(lines: Sequence[str], delimiter: str) -> list[Row]:
    top = [line[:_SAMPLE_LINE] for line in lines[:LONGEST_PRINTOUT]]
    if len(lines) > LONGEST_PRINTOUT:
        top = top[:TOP_ROWS]
    sizes = accumulate(map(len, top))
    start = [line for line, size in zip(top, sizes, strict=True) if size < _SAMPLE_CHARACTERS]
    if not any(delimiter in line for line in start):
        return []
    return list(split_rows(start, delimiter, is_trial=True))


def find_delimiter(lines: Sequence[str], limits: Limits) -> str:
    """The one that reveals a known header, or a header over figures, or else rows of one width."""
    samples = {delimiter: _sample(lines, delimiter) for delimiter in "\t;,|"}
    for reveals_a_table in partial(has_known_header, limits=limits), has_shaped_header, _is_even:
        for delimiter, rows in samples.items():
            if reveals_a_table(rows):
                return delimiter
    return " " if _is_even(_sample(lines, " ")) else ""


def _is_even(rows: Sequence[Row]) -> bool:
    widths = Counter(len(cells) for _, cells in islice(rows, TOP_ROWS))
    return any(width > 1 and times > max(1, widths.total() / 2) for width, times in widths.items())

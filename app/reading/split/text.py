"""A clean text as sheets, by each splitter that finds any."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..clean.text import LONGEST_PRINTOUT
from ..options import Limits, Remark, too_many
from .aligned import aligned_sheets
from .delimited import LAYOUTS, find_delimiter, split_rows
from .grid import known_sheets, other_sheets
from .loose import (
    MOST_LOOSE_CHARACTERS,
    MOST_LOOSE_LINES,
    loose_sheet,
)
from .printout.blocks import printed_sheets
from .printout.tests import test_sheets
from .sheet import Sheet, is_known_header

FIGURE = re.compile(r"\d+(?:\.\d+)?")
# Excel's own way of naming the delimiter, on the first line: sep=;
_DECLARED = re.compile(r'"?sep=(.)"?', re.I)


@dataclass
class Split:
    """One text, or one sheet of a workbook. Splitters are rivals, so `sheets` may overlap.

    `plain` takes the first full row for its header, where no header is known. `lines` are the
    text itself, or only its top where `is_whole` is false.
    """

    lines: Sequence[str] = ()
    sheets: list[Sheet] = field(default_factory=list)
    plain: Sheet | None = None
    is_whole: bool = False
    name: str = ""
    remarks: list[Remark] = field(default_factory=list)
    most_figures: float = math.inf

    @cached_property
    def excess(self) -> str:
        """Why it is too long to be a cross-tab or a list. Empty if it is not."""
        is_long = len(self.lines) > MOST_LOOSE_LINES or not self.is_whole
        if is_long or sum(map(len, self.lines)) > MOST_LOOSE_CHARACTERS:
            return (
                f"A cross-tab or a list can have at most {MOST_LOOSE_LINES:,} lines and"
                f" {MOST_LOOSE_CHARACTERS:,} characters, and this has more."
            )
        if len(FIGURE.findall("\n".join(self.lines))) > self.most_figures:
            return (
                f"In an address, a cross-tab or a list can have at most {self.most_figures:,}"
                " figures. Send this one with the form on /batch."
            )
        return ""

    @cached_property
    def loose(self) -> Sheet:
        """All of a short page as cells, with no row taken for a header."""
        return loose_sheet(() if self.excess else self.lines)


def split_text(text: str, limits: Limits) -> Split:
    # Twice the limit, so that a double-spaced file passes; the rows are counted exactly later.
    if text.count("\n") > 2 * limits.rows + 1000:
        raise too_many("rows", limits.rows)
    if max(map(text.count, "\t;,|")) > limits.cells:
        raise too_many("cells", limits.cells)
    lines = text.split("\n")
    split = Split(
        lines[:LONGEST_PRINTOUT],
        is_whole=len(lines) <= LONGEST_PRINTOUT,
        most_figures=limits.figures,
    )
    if (declared := _DECLARED.fullmatch(lines[0])) and declared[1] in LAYOUTS:
        delimiter, lines[0] = declared[1], ""
    else:
        delimiter = find_delimiter(lines, limits)
    printed = printed_sheets(lines) if split.is_whole or delimiter in ("", " ") else []
    is_printout = any(is_known_header(sheet.header) for sheet in printed)
    if delimiter and not (delimiter == " " and is_printout):
        rows, layout = list(split_rows(lines, delimiter, is_trial=is_printout)), LAYOUTS[delimiter]
        if delimiter != " " and (known := known_sheets(rows, layout, limits)):
            split.sheets = known
        else:
            shaped, split.plain = other_sheets(rows, layout, limits)
            # Spaces are better split as a printout, whose headings may hold them too.
            split.sheets = [] if delimiter == " " else shaped
    if split.is_whole:
        split.sheets += aligned_sheets(lines)
        split.sheets += test_sheets(lines)
    if delimiter == "\t" and split.plain:
        # Tabs already say where each cell ends.
        printed = [sheet for sheet in printed if is_known_header(sheet.header)]
    split.sheets += printed
    return split

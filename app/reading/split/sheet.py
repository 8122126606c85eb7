"""A header and its rows, wherever they came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from ..errors import quoted
from ..labels import clean_label
from ..options import ChoiceError, Skipped
from ..tallies import is_tally
from ..words.categories import MISSING
from ..words.counts import match_counts
from ..words.estimates import holds_estimates, spelling

# Tuples of text, unlike lists, are not revisited by the garbage collector, whose passes over
# a long file would otherwise make reading it grow faster than its length.
Row = tuple[int, tuple[str, ...]]

# The most tables offered from one input.
MOST_PARTS = 100
# No printout or paper has more columns, so a header is judged by these.
WIDEST_TABLE = 100
# Stands in a cell whose formula has no result.
UNCALCULATED = "(not calculated)"
INTERCEPT = re.compile(
    r"(.*: |# )?(b_)?(\(?(intercept[eo]?|intersección|constant[ae]?)\)?(:.*| \d+|\[.*\]|\(\d+\))?"
    r"|intrcpt|_cons|const(\(\d+\))?|konstant[ae]?|konstanter term|konstans|costante|intercetta"
    r"|achsenabschnitt|stała|sabit|vakio|константа|σταθερά|常量|常数|常數|截距|定数|切片|상수항?|절편)",
    re.I,
)
# What stands in place of a row's figures.
REFERENCE = re.compile(r"(?<![^\W\d])r[eé]f(?:[eé]ren[a-z]{1,3})?(?![^\W\d])", re.I)
NO_ESTIMATE = re.compile(
    r"\((?:omitted|empty|constrained|not|offset|exposure)\b.*|\(base\)|\(?(?:Ref|REF|ref)(?:\.|eren\w+)?\)?"
)
TIBBLE_TYPES = re.compile(r"\s*+\*?(\s*+<\w+>)+\s*")
_LOOKS_NUMERIC = re.compile(r"[<>]?[-+−–]?[\d.,·'’]*\d[.,]?([eE][-+−]?\d+)?[a-c*]{0,3}|-?inf", re.I)
_FRACTIONAL = re.compile(r"[.,·eE]")
# What follows a figure in its cell: "(58–75)", "[0.2, 0.9]" or "± 1.7".
_AFTER_FIGURE = re.compile(r"[(\[±].*")


class Layout(Enum):
    """How the cells were set out. Each value completes "Read from …"."""

    TABS = "tab-separated text"
    SEMICOLONS = "semicolon-separated text"
    COMMAS = "comma-separated text"
    BARS = "bar-separated text"
    SPACES = "space-separated text"
    ALIGNED = "a table set out with spaces"
    PRINTOUT = "a printout"
    STATA = "a Stata printout"
    LIST = "a list"
    EXCEL = "an Excel workbook"
    OPEN_DOCUMENT = "an OpenDocument spreadsheet"
    SPSS = "an SPSS data file"
    STATA_DATA = "a Stata data file"


def looks_numeric(cell: str) -> bool:
    return len(cell) < 100 and bool(_LOOKS_NUMERIC.fullmatch(cell))


def is_fraction(cell: str) -> bool:
    """Whether the cell has decimals or an exponent, which no count or code has."""
    return not cell.isalpha() and bool(_FRACTIONAL.search(cell)) and looks_numeric(cell)


def is_figure(cell: str) -> bool:
    """Whether the cell is a number, alone or with others. "0 (n = 650)" is a heading."""
    if not cell or cell[0].isalpha():
        return cell.lower() == "inf"
    if cell.isdecimal() or is_tally(cell):
        return True
    number = _AFTER_FIGURE.sub("", cell).replace(" ", "")
    return looks_numeric(number) and not re.search(r"\b[nN] ?=", cell)


def is_subheading(text: str) -> bool:
    """Whether a line among rows may head them, and is no command or title of a new table."""
    return not re.match(r"[>.$]|.*(?<!\b[nN] )(?<!\b[nN])=|Table\b|Rows:", text.strip()[:200])


def is_all_missing(cells: Iterable[str]) -> bool:
    return all(cell.lower() in MISSING for cell in cells)


def is_known_header(names: Sequence[str]) -> bool:
    return bool(match_counts(names)[0]) or holds_estimates(names)


@dataclass(eq=False)
class Sheet:
    """Every row is as long as the header.

    `faults` are rows, by line, that could not be split into cells. `title` is the line above the
    header, and `above` and `below` the text around the table, which may say what model it came
    from. Where several tables are read as one, `blocks` names each row's own.
    """

    layout: Layout
    header: list[str]
    header_line: int
    rows: list[tuple[str, ...]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)
    skipped: list[Skipped] = field(default_factory=list)
    title: str = ""
    above: str = ""
    below: str = ""
    blocks: Sequence[str] = ()

    @property
    def context(self) -> str:
        return f"{self.above}\n{self.below}"

    @property
    def span(self) -> range:
        """The numbers of the lines from its header to its last row."""
        return range(self.header_line, max(self.lines[-1:], default=self.header_line) + 1)

    @cached_property
    def spellings(self) -> set[str]:
        """Its headings as the vocabularies spell them, such as "prchisq" for "Pr > ChiSq"."""
        return set(map(spelling, self.header[:WIDEST_TABLE]))

    @cached_property
    def column_names(self) -> list[str]:
        """All different, and none empty, so that each can be chosen."""
        names: dict[str, str] = {}
        for number, name in enumerate(self.header, start=1):
            name = clean_label(name)[:80] or f"Column {number}"
            name = f"{name} (column {number})" if name.casefold() in names else name
            names[name.casefold() if name.casefold() not in names else str(number)] = name
        return list(names.values())

    def column(self, index: int) -> list[str]:
        return [row[index].strip() for row in self.rows]

    def find_column(self, name: str, option: str) -> int:
        names = [known.casefold() for known in self.column_names]
        wanted = clean_label(name).casefold()
        if wanted not in names:
            listed = ", ".join(self.column_names[:20])
            raise ChoiceError(option, f"There is no column {quoted(name)}. Choose from: {listed}.")
        return names.index(wanted)

    def add(self, line: int, cells: Sequence[str]) -> None:
        self.rows.append(tuple(cells))
        self.lines.append(line)

    def skip(self, line: int, text: str, reason: str, *, is_around: bool = False) -> None:
        self.skipped.append(Skipped(line, clean_label(text[:200])[:60], reason, is_around))

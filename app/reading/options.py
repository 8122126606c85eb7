"""What a user can tell the reader, and how much it will take on."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from enum import Enum, auto

from ..compute.inference import Level
from .errors import ReadError, quoted
from .numbers import read_count

KINDS = {
    "estimates": "Estimates, from a model or a sheet",
    "tables": "2×2 tables, one a row",
    "records": "Records, one row a person",
    "crosstab": "A cross-tab of counts",
}
SCALES = {
    "log": "Log odds ratios (β)",
    "or": "Odds ratios; any SE is of the log",
    "or-se": "Odds ratios, with the SE of the odds ratio",
}
DECIMAL_MARKS = {"point": ".", "comma": ","}
MOST_COLUMNS = 20_000
ALL_OTHERS = "*"
NO_COLUMN = "-"
ALL_PARTS = "all"
USE_THE_COMMAND = (
    "Split it, or run “fourfold batch FILE” on your computer, which has no such limit."
)


class ChoiceError(ReadError):
    """The input cannot be read until the user sets, or corrects, one option."""

    def __init__(self, option: str, message: str) -> None:
        super().__init__(message)
        self.option = option


class Asker(Enum):
    """The page that the data were given to. It breaks ties, and says what it cannot use."""

    FILES = auto()
    COUNTS = auto()
    PAIRS = auto()
    STUDIES = auto()
    COMPARISON = auto()
    PHRASE = auto()


@dataclass(frozen=True)
class Options:
    """Whatever is left empty is worked out from the input. `columns` maps roles to names.

    `references` are such as "water=Tap". `renamed` and `omitted` are by row, from 1.
    """

    asker: Asker = Asker.FILES
    kind: str = ""
    scale: str = ""
    decimal: str = ""
    encoding: str = ""
    part: int | str | None = None
    reported_level: Level | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    exposures: Sequence[str] = ()
    references: Sequence[str] = ()
    exposed: str = ""
    unexposed: str = ""
    outcome: str = ""
    event: str = ""
    nonevent: str = ""
    stratum: str = ""
    weight: str = ""
    keeps_sums: bool = False
    renamed: Mapping[int, str] = field(default_factory=dict)
    omitted: Collection[int] = ()


TEXT_OPTIONS = tuple(option.name for option in fields(Options) if option.type is str)


@dataclass(frozen=True)
class Limits:
    size: float = math.inf
    unpacked_size: float = math.inf
    # Of the process that reads an SPSS or Stata file.
    memory: float = math.inf
    rows: float = math.inf
    cells: float = math.inf
    tables: float = math.inf
    exposures: float = math.inf
    exact_work: float = math.inf
    # In a text that is searched for a cross-tab or a list.
    figures: float = math.inf
    # The search for identities tries every pair of columns. These are enough for about twenty
    # ordinary tables under unknown headings, or three of the widest.
    column_pairs: int = 768
    # The search for a known header stops after this many cells on lines that could be one.
    headings: int = 5000


WEB_LIMITS = Limits(
    size=20 * 2**20,
    # An ordinary workbook unpacks to about seven times its size.
    unpacked_size=160 * 2**20,
    memory=500 * 2**20,
    rows=200_000,
    cells=8_000_000,
    tables=5000,
    exposures=200,
    # The sum, over tables that need an exact interval, of the root of the smallest cell.
    exact_work=400_000,
)
# Anyone's link can hold a paste, so less of it is searched, to bound what it costs.
ADDRESS_LIMITS = replace(WEB_LIMITS, figures=2000, column_pairs=100, headings=1000)


def read_part(text: str) -> int | str:
    try:
        return ALL_PARTS if text.strip().lower() == ALL_PARTS else read_count(text)
    except ReadError:
        raise ReadError(f"{quoted(text)} is not a part. Give its number, or all.") from None


def too_wide() -> ReadError:
    return ReadError(f"This has more than {MOST_COLUMNS:,} columns. Keep only those you need.")


def too_swollen(limits: Limits) -> ReadError:
    megabytes = limits.unpacked_size / 2**20
    return ReadError(
        f"With every cell written out, this unpacks to over {megabytes:.0f} MB. {USE_THE_COMMAND}"
    )


def too_many(what: str, limit: float) -> ReadError:
    return ReadError(f"This has more than {limit:,.0f} {what}. {USE_THE_COMMAND}")


@dataclass(frozen=True, slots=True)
class Remark:
    code: str
    text: str
    is_warning: bool = True


@dataclass(frozen=True, slots=True)
class Skipped:
    line: int
    text: str
    reason: str
    # Whether it stands for all the text above or below a printed table.
    is_around: bool = False

"""What was read, and the account of how."""

from dataclasses import dataclass, field
from enum import Enum

from ..compute.batch import EstimateRows, Exposure, TableRows
from ..compute.matched import Pairs
from ..compute.table import Table
from .options import Remark, Skipped
from .words.estimates import Columns


class Shape(Enum):
    """What a reading holds, and so which page answers it. Each value completes "This holds …"."""

    CELLS = "a few counts"
    TABLE = "one 2×2 table"
    GROUPS = "several groups"
    STRATA = "a table for each of several strata"
    TABLES = "several tables"
    PAIRS = "matched pairs"
    PHRASE = "a published result"
    ESTIMATES = "a printout or a sheet of estimates"


class RowsAre(Enum):
    """What the rows stand for. A model's terms, exposures and outcomes share their people."""

    UNKNOWN = "unknown"
    STUDIES = "studies"
    SAME_PEOPLE = "same people"


@dataclass(frozen=True)
class Names:
    """Empty where the input has none. `nonevent` is set where it is not simply "no"."""

    group1: str = ""
    group2: str = ""
    outcome: str = ""
    nonevent: str = ""


@dataclass
class Reading:
    kind: str
    rows: EstimateRows | TableRows = field(default_factory=lambda: TableRows([], [], {}))
    columns: Columns = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    # The line of the source that each row came from, where each came from one.
    lines: list[int] = field(default_factory=list)
    # The positions of columns that were not read, but only repeat what was.
    repeats: set[int] = field(default_factory=set)
    scale: str = ""
    decimal_mark: str | None = None
    reported_level: float | None = None
    # For records and cross-tabs: the values chosen, under the names of their options.
    categories: dict[str, str] = field(default_factory=dict)
    names: Names = Names()
    is_case_control: bool = False
    are_strata: bool = False
    # Where each row is a group against one reference: that reference's place among them.
    reference: int | None = None
    rows_are: RowsAre = RowsAre.UNKNOWN
    # What the estimates seem to be, if not odds ratios. It completes "This looks like …".
    other_measure: str = ""
    # What they are called, where nothing shows that they are odds ratios.
    unknown_measure: str = ""
    # Counts with no words beside them, which go into a grid just as they stand.
    cells: list[list[str]] = field(default_factory=list)
    pairs: Pairs | None = None

    @property
    def shape(self) -> Shape:
        if self.cells:
            return Shape.CELLS
        if self.pairs:
            return Shape.PAIRS
        if isinstance(self.rows, EstimateRows):
            is_one = len(self.rows.labels) == 1 and self.rows.typed
            return Shape.PHRASE if is_one else Shape.ESTIMATES
        if self.reference is not None:
            return Shape.GROUPS
        if len(self.rows.labels) == 1:
            return Shape.TABLE
        return Shape.STRATA if self.are_strata else Shape.TABLES

    @property
    def exposures(self) -> list[Exposure]:
        contrasts = self.rows.contrasts if isinstance(self.rows, TableRows) else []
        return list(dict.fromkeys(contrast.exposure for contrast in contrasts))

    @property
    def used_columns(self) -> list[int]:
        return [*self.columns.values(), *(exposure.column for exposure in self.exposures)]

    @property
    def codes(self) -> set[str]:
        return {remark.code for remark in self.remarks}

    @property
    def tables(self) -> list[tuple[str, Table]]:
        """Each table that could be read, with its label."""
        assert isinstance(self.rows, TableRows)
        named = zip(self.rows.labels, self.rows.tables, strict=True)
        return [(label, table) for label, table in named if table]

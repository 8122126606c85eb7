"""Tables that hold the same people, and so must not be pooled."""

import re
from collections.abc import Sequence
from itertools import accumulate

from ...compute.batch import TableRows
from ...compute.table import Table
from ..options import Asker, Options, Remark
from ..reading import Reading, RowsAre
from ..split.sheet import Sheet
from ..sums import Counts, plus
from ..words.estimates import STUDY_HEADING, spelling
from .summaries import FEWEST_IN_A_SUM

# Strata that were filled to one size by design have round totals.
_ROUND_NUMBER = 5
# No paper lists more subgroups.
_MOST_TABLES = 200
_MISSING_SHARE = 0.05
_HEADING_ROWS = 3
_SAME_PEOPLE_HEADING = re.compile(
    r"(food(item)?|item|dish|exposure|(risk)?factor|variable|characteristic|predictor|covariate"
    r"|comorbidit(y|ie)|(primary|secondary)?(outcome|endpoint)|(adverse|side)(event|effect|reaction)"
    r"|symptom|complication|snp|variant)s?"
)


def settle_overlap(reading: Reading, sheet: Sheet, options: Options) -> None:
    """Stops tables of the same people being pooled, and warns a page that pools."""
    if not isinstance(reading.rows, TableRows) or reading.reference is not None:
        return
    tables = [table for table in reading.rows.tables if table]
    if reading.kind == "records" or len(tables) < 2:
        return
    heading = _label_heading(reading, sheet)
    is_short = len(tables) <= _MOST_TABLES
    is_proved = is_short and (_share_their_outcomes(tables) or _divide_one_sample_twice(tables))
    is_likely = not (reading.are_strata or STUDY_HEADING.fullmatch(heading)) and (
        _SAME_PEOPLE_HEADING.fullmatch(heading) or _have_one_size(tables)
    )
    if is_proved or is_likely:
        reading.are_strata, reading.rows_are = False, RowsAre.SAME_PEOPLE
    if is_proved and options.asker is not Asker.FILES:
        text = (
            "These tables have the same totals, so they seem to hold the same people. If so, they"
            " are not independent and must not be pooled. Keep one way of dividing the sample."
        )
        reading.remarks.append(Remark("same-people", text))


def _label_heading(reading: Reading, sheet: Sheet) -> str:
    """The heading over the rows' names. A cross-tab has it in the corner."""
    if reading.kind == "crosstab":
        corners = (spelling(row[0]) for row in sheet.rows[:_HEADING_ROWS] if row)
        known = (STUDY_HEADING.fullmatch, _SAME_PEOPLE_HEADING.fullmatch)
        return next((name for name in corners if any(match(name) for match in known)), "")
    return spelling(sheet.header[reading.columns["label"]]) if "label" in reading.columns else ""


def _have_one_size(tables: Sequence[Table]) -> bool:
    """Whether different tables have one total, but for a few missing values, that no plan set."""
    sizes = [table.total for table in tables]
    is_by_design = not any(size % _ROUND_NUMBER for size in sizes)
    slack = _MISSING_SHARE if len(tables) > 2 else 0
    is_telling = max(sizes) >= 2 * FEWEST_IN_A_SUM and len(set(tables)) > 1
    return is_telling and not is_by_design and min(sizes) >= (1 - slack) * max(sizes)


def _share_their_outcomes(tables: Sequence[Table]) -> bool:
    """Whether different tables all have the same numbers with and without the event."""
    (totals, *others) = {table.margins[2:] for table in tables}
    is_by_design = not any(total % _ROUND_NUMBER for total in totals) or totals[0] == totals[1]
    is_telling = sum(totals) >= 2 * FEWEST_IN_A_SUM and len(set(tables)) > 1
    return not others and is_telling and not is_by_design


def _divide_one_sample_twice(tables: Sequence[Table]) -> bool:
    """Whether the first few add up to just what the next few do, as by sex and then by age."""
    cells: list[Counts] = [table.cells for table in tables]
    running = list(accumulate(cells, plus))
    return len(set(tables)) == len(tables) and any(
        sum(part) >= FEWEST_IN_A_SUM and plus(part, part) in running[at + 2 :]
        for at, part in enumerate(running)
        if at
    )

"""The steps that every chosen reading goes through."""

from collections.abc import Container, Sequence

from ..choose import Choice
from ..errors import ReadError, quoted
from ..offer.crosstabs.crosstab import CrossTabs
from ..offer.offer import LEAST_EXPLAINED
from ..options import ChoiceError, Limits, Options, too_many
from ..reading import Reading
from ..split.sheet import UNCALCULATED, Sheet
from .crosstabs import settle_crosstabs
from .left_out import unread_parts, unused_columns
from .measure import settle_measure
from .overlap import settle_overlap
from .summaries import leave_out_summaries

_COLUMN_OPTIONS = "exposure", "outcome"


def finish(choice: Choice, options: Options, limits: Limits) -> Reading:
    sheet = choice.sheet
    if len(sheet.rows) > limits.rows:
        raise too_many("rows", limits.rows)
    reading = _settled(choice, options)
    if choice.offer.account.explained < LEAST_EXPLAINED and not options.kind:
        raise ChoiceError(
            "kind",
            "Most of the figures in this table could not be accounted for. Copy just the columns "
            "that are needed, with their headings, or choose the kind.",
        )
    settle_measure(reading, options)
    if not (reading.rows.labels or reading.cells or reading.pairs):
        raise ReadError("No row here holds a predictor or a table. Include those rows.")
    leave_out_summaries(reading, options)
    settle_overlap(reading, sheet, options)
    reading.remarks += [
        *unused_columns(reading, sheet, options),
        *unread_parts(choice),
        *choice.page.remarks,
    ]
    reading.skipped = sorted(sheet.skipped + reading.skipped, key=lambda skipped: skipped.line)
    return reading


def _settled(choice: Choice, options: Options) -> Reading:
    """The offer worked out. A formula with no result matters only in a cell that is used."""
    sheet, is_workbook = choice.sheet, bool(choice.page.name)
    try:
        draft = choice.offer.read(sheet)
        reading = settle_crosstabs(draft, options) if isinstance(draft, CrossTabs) else draft
    except ReadError as error:
        is_about_columns = isinstance(error, ChoiceError) and error.option in _COLUMN_OPTIONS
        if is_workbook and not is_about_columns:
            _refuse_uncalculated(sheet, range(len(sheet.header)), ())
        raise
    if is_workbook:
        used = reading.used_columns or range(len(sheet.header))
        _refuse_uncalculated(sheet, used, {skipped.line for skipped in reading.skipped})
    return reading


def _refuse_uncalculated(sheet: Sheet, columns: Sequence[int], skipped: Container[int]) -> None:
    for line, row in zip(sheet.lines, sheet.rows, strict=True):
        if UNCALCULATED in row and line not in skipped:
            for at in [at for at in columns if row[at] == UNCALCULATED]:
                raise ReadError(
                    f"The formula in row {line}, under {quoted(sheet.column_names[at])}, was never "
                    "calculated, so it has no value. Open the workbook in Excel, or recalculate it "
                    "in LibreOffice, and save it again."
                )

"""Totals and pooled rows, which would count their studies twice."""

from ...compute.batch import TableRows
from ..errors import name_some
from ..options import Asker, Options, Remark, Skipped
from ..reading import Reading, RowsAre
from ..sums import sum_remark, sums_among
from ..words.totals import is_summary
from .edits import keep_rows

# Trials with these names exist, so in capitals they need the arithmetic to call them totals.
_ALSO_TRIALS = ("TOTAL", "COMBINED", "POOLED")
# In smaller tables, such as matched sets, one row is often the sum of two by chance.
FEWEST_IN_A_SUM = 20


def leave_out_summaries(reading: Reading, options: Options) -> None:
    labels = reading.rows.labels
    if len(labels) < 2 or not _may_be_pooled(reading, options):
        return
    named = {at for at, label in enumerate(labels) if _is_named_so(reading, at, label)}
    added = _added_up(reading, named)
    unnamed = set() if options.keeps_sums else {at for at in added if not is_summary(labels[at])}
    dropped = named | unnamed | {at for at in added if is_summary(labels[at])}
    kept = [at for at in range(len(labels)) if at not in dropped]
    # Two subtotals may be just what is to be compared.
    if not dropped or not kept or (options.asker is Asker.COMPARISON and len(kept) != 2):
        return
    if unnamed:
        reading.remarks.append(sum_remark([labels[at] for at in sorted(unnamed)]))
    known = [labels[at] for at in sorted(dropped - unnamed)]
    # A file's own page lists a total of counts among the lines that were skipped.
    if known and (options.asker is not Asker.FILES or reading.kind != "tables"):
        text = f"Left out, as a summary of the other rows: {name_some(known)}."
        reading.remarks.append(Remark("rows-omitted", text, is_warning=False))
    if reading.lines:
        reason = "a summary of other rows"
        reading.skipped += [Skipped(reading.lines[at], labels[at], reason) for at in dropped]
    keep_rows(reading, kept)


def _may_be_pooled(reading: Reading, options: Options) -> bool:
    """Whether the rows are studies or strata. Groups, records and a model's terms are not."""
    if isinstance(reading.rows, TableRows):
        return reading.kind != "records" and reading.reference is None
    is_pooling = options.asker is not Asker.FILES and reading.rows_are is RowsAre.UNKNOWN
    return is_pooling or reading.rows_are is RowsAre.STUDIES


def _is_named_so(reading: Reading, at: int, label: str) -> bool:
    # A review goes on with "Total events", which is no whole table.
    if at in reading.rows.errors:
        return is_summary(label) or label.startswith(("Total ", "Prediction "))
    return is_summary(label.rpartition(": ")[2]) and label not in _ALSO_TRIALS


def _added_up(reading: Reading, named: set[int]) -> set[int]:
    if not isinstance(reading.rows, TableRows):
        return set()
    counts = {at: table.cells for at, table in enumerate(reading.rows.tables) if table}
    sums = sums_among(counts)
    if named:
        # A named total may vouch for the subtotals under it or, if wrong, stand in their way.
        sums |= sums_among({at: counts[at] for at in counts if at not in named})
    labels = reading.rows.labels
    return {at for at in sums if sum(counts[at]) >= FEWEST_IN_A_SUM or is_summary(labels[at])}

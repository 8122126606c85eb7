"""A batch from its source to its report, the same for the web and for the command."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .compute.analysis import AUTO
from .compute.batch import EstimateRows
from .compute.inference import Level
from .reading.errors import ReadError
from .reading.finish.edits import apply_edits
from .reading.options import DECIMAL_MARKS, USE_THE_COMMAND, Limits, Options
from .reading.reader import Outcome
from .reading.reading import Reading, RowsAre
from .report.base import Note
from .report.batch.estimates import EstimateResults
from .report.batch.exposures import ExposureResults
from .report.batch.report import MOST_ROWS_SHOWN, MOST_SKIPS_LISTED, Account, BatchReport
from .report.batch.rows import Rows
from .report.batch.tables import Layout, TableResults, interval_work
from .report.charts.forest import Captions


@dataclass(frozen=True)
class Wanted:
    """What the user asks of the results. An empty `design` is the one that the data suggest."""

    level: Level
    method: str = AUTO
    design: str = ""
    captions: Captions = field(default_factory=Captions)
    headings: Mapping[str, str] = field(default_factory=dict)


def report_on(outcome: Outcome, options: Options, wanted: Wanted, limits: Limits) -> BatchReport:
    reading = outcome.answer()
    if pairs := reading.pairs:
        raise ReadError(
            f"These are matched pairs: {pairs.case_only:,} with only the case exposed, and "
            f"{pairs.control_only:,} with only the control. Paste them into /matched."
        )
    labels_read = reading.rows.labels[:MOST_ROWS_SHOWN]
    apply_edits(reading, options)
    account = _account(outcome, reading)
    rows = _results(reading, account, wanted, limits)
    notes = [
        Note(remark.code, remark.text, is_warning=remark.is_warning) for remark in reading.remarks
    ]
    if isinstance(rows, EstimateResults) and wanted.method != AUTO:
        text = "The method was not used: it needs counts, and these rows are estimates."
        notes.append(Note("unused-input", text))
    return BatchReport(rows, account, notes, wanted.level, labels_read, wanted.captions)


def _results(reading: Reading, account: Account, wanted: Wanted, limits: Limits) -> Rows:
    rows, names = reading.rows, reading.names
    if isinstance(rows, EstimateRows):
        return EstimateResults(rows, wanted.level, are_studies=reading.rows_are is RowsAre.STUDIES)
    if interval_work(rows, wanted.method) > limits.exact_work:
        raise ReadError(f"These tables need many very large exact intervals. {USE_THE_COMMAND}")
    layout = Layout(
        names.group1,
        names.group2,
        names.outcome,
        account.columns.get("stratum", ""),
        wanted.design == "case-control" if wanted.design else reading.is_case_control,
        reading.are_strata,
        reading.rows_are is RowsAre.SAME_PEOPLE,
        reading.reference,
    )
    if rows.contrasts:
        return ExposureResults(rows, wanted.level, wanted.method, layout, wanted.headings)
    return TableResults(rows, wanted.level, wanted.method, layout)


def _account(outcome: Outcome, reading: Reading) -> Account:
    sheet = outcome.choice.sheet
    marks = {mark: name for name, mark in DECIMAL_MARKS.items()}
    in_order = sorted(reading.columns.items(), key=lambda pair: pair[1])
    names = {role: sheet.column_names[at] for role, at in in_order}
    if "lower" in names and "upper" in names and not sheet.header[reading.columns["upper"]]:
        # One heading stands over both limits.
        names["upper"] = sheet.header[reading.columns["lower"]][:80] or names["upper"]
    return Account(
        kind=reading.kind,
        layout=sheet.layout.value,
        header_line=sheet.header_line,
        columns=names,
        exposures=[exposure.name for exposure in reading.exposures],
        scale=reading.scale or None,
        decimal=marks.get(reading.decimal_mark or ""),
        encoding=outcome.guessed_encoding or None,
        reported_level=reading.reported_level,
        categories=reading.categories,
        skipped=[
            {"line": skip.line, "text": skip.text, "reason": skip.reason}
            for skip in reading.skipped[:MOST_SKIPS_LISTED]
        ],
        skipped_count=len(reading.skipped),
    )

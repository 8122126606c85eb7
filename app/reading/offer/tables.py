"""A sheet with one 2×2 table on each row."""

from collections.abc import Mapping
from functools import partial

from ...compute.batch import TableRows
from ...compute.table import Table
from ..errors import ReadError, name_some, quoted
from ..numbers import read_count
from ..options import Asker, ChoiceError, Limits, Options, Remark, Skipped, too_many
from ..reading import Names, Reading
from ..split.sheet import Sheet, is_all_missing
from ..words.categories import MISSING
from ..words.counts import COUNT_ROLES, group_names, match_counts, missing_roles
from ..words.estimates import NUMERIC_ROLES, match_columns, role_name
from .columns import SAMPLE_ROWS, chosen_columns, decimal_mark, label_column, read_labels
from .offer import Account, Offer


def offer_tables(sheet: Sheet, options: Options, limits: Limits) -> Offer | None:
    """An offer where the headings name all four cells."""
    columns, _ = match_counts(sheet.header)
    if not columns:
        return None
    cells = [row[at] for row in sheet.rows[:SAMPLE_ROWS] for at in columns.values()]
    # A cell such as "12 (6%)" is for the reader of cross-tabs.
    unexplained = min(
        len(cells), sum("(" in cell for cell in cells) + len(columns) * len(sheet.faults)
    )
    account = Account(len(cells) - unexplained, unexplained=unexplained)
    read = partial(read_tables, options=options, limits=limits)
    return Offer("tables", sheet, [sheet.span], account, read)


def read_tables(sheet: Sheet, options: Options, limits: Limits) -> Reading:
    if len(sheet.rows) > limits.tables:
        raise too_many("tables", limits.tables)
    found, is_ordered = match_counts(sheet.header)
    columns = chosen_columns(sheet, found, options, COUNT_ROLES)
    if roles := missing_roles(columns):
        group = 1 if roles[0] in COUNT_ROLES[:3] else 2
        held = "events" if len(roles) == 1 else "non-events, or the one with its total"
        raise ChoiceError(f"column_{roles[0]}", f"Choose the column with group {group}’s {held}.")
    texts = {role: sheet.column(index) for role, index in columns.items()}
    names = {role: sheet.column_names[index] for role, index in columns.items()}
    extras = {role: at for role, at in match_columns(sheet.header).items() if role == "year"}
    if (label := label_column(sheet, columns | extras)) is not None:
        columns["label"] = label
    columns = chosen_columns(sheet, columns, options, ["label"])
    mark = decimal_mark(sheet, texts.values(), options, are_counts=True)
    rows = TableRows([], [], {})
    reading = Reading("tables", rows, columns, decimal_mark=mark)
    reading.names = Names(*group_names(sheet.header, columns))
    reading.repeats = {*extras.values(), *_derived_columns(sheet)}
    empty = []
    for index, (line, name) in enumerate(
        zip(sheet.lines, read_labels(sheet, columns | extras), strict=True)
    ):
        cells = {role: column[index] for role, column in texts.items()}
        if not name and is_all_missing(cells.values()):
            reading.skipped.append(Skipped(line, "", "no label and no values"))
            continue
        if not any(cells.values()) and options.asker is not Asker.FILES:
            # A review's subgroup heading. The page for files shows it as a row with no counts.
            empty.append(name)
            continue
        table, problem = None, ""
        try:
            if line in sheet.faults:
                raise ReadError(sheet.faults[line])
            table = _table(cells, names, mark)
        except ReadError as error:
            problem = str(error)
        if problem:
            rows.errors[len(rows.tables)] = problem
        rows.tables.append(table)
        name = name or f"Row {len(rows.tables)}"
        rows.labels.append(f"{sheet.blocks[index]}: {name}" if sheet.blocks else name)
        reading.lines.append(line)
    if empty:
        text = f"Left out, for having no counts: {name_some(empty)}."
        reading.remarks.append(Remark("rows-omitted", text, is_warning=False))
    if not is_ordered and not options.columns.get("a"):
        text = (
            f"The headers do not say which group is the reference, so the second was taken: "
            f"{quoted(names['c'])}. If that is wrong, every odds ratio is upside down."
        )
        reading.remarks.append(Remark("group-order-assumed", text))
    return reading


def _derived_columns(sheet: Sheet) -> list[int]:
    """The columns of percentages, odds ratios and tests, which the counts give again."""
    roles = (*NUMERIC_ROLES, "interval")
    return [at for at, name in enumerate(sheet.header) if "%" in name or role_name(name) in roles]


def _table(cells: Mapping[str, str], names: Mapping[str, str], mark: str | None) -> Table:
    counts = {}
    for role, cell in cells.items():
        if cell.lower() not in MISSING:
            try:
                counts[role] = read_count(cell, mark)
            except ReadError as error:
                raise ReadError(f"{names[role]}: {error}") from None
    return Table(*_group(counts, names, *COUNT_ROLES[:3]), *_group(counts, names, *COUNT_ROLES[3:]))


def _group(
    counts: Mapping[str, int], names: Mapping[str, str], events: str, others: str, total: str
) -> tuple[int, int]:
    absent = events if events not in counts else others if others in names else total
    if events not in counts or not {others, total} & set(counts):
        raise ReadError(f"{names[absent]} is missing. Enter a count, or 0 if there were none.")
    if total not in counts:
        return counts[events], counts[others]
    rest = counts[total] - counts[events]
    if rest < 0:
        raise ReadError(
            f"{names[total]} is less than {names[events]}. A total counts the whole group."
        )
    if counts.get(others, rest) != rest:
        raise ReadError(f"{names[events]} and {names[others]} do not add up to {names[total]}.")
    return counts[events], rest

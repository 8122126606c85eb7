"""The form for stratified tables."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import ClassVar

from ..compute.analysis import AUTO
from ..compute.exact_strata import MAX_EXACT_MARGINS, exact_work
from ..compute.strata import MAX_STRATA, MIN_STRATA, analyse_strata
from ..compute.table import Table
from ..reading.errors import ReadError, quoted
from ..reading.reading import Reading, Shape
from ..report.base import Button, Note
from ..report.calculators.strata.report import StrataReport
from .base import Args, GroupsForm, SampleForm, swap
from .counts import GroupCounts, percentage_notes
from .fields import ChoiceField, TallyField
from .pasting import OutcomeForm, short, write_names
from .rows import AnyRow, Row, RowsForm, Texts


def check_exact(method: ChoiceField, tables: Sequence[Table]) -> None:
    if method.data == "exact" and exact_work(tables) > MAX_EXACT_MARGINS:
        method.reject(
            "These counts are too large for the exact method: the tables’ smallest margins add up"
            f" to more than {MAX_EXACT_MARGINS:,}. Choose Mantel–Haenszel."
        )


class TableRow(Row):
    noun = "Stratum"

    a = TallyField("group 1, event (a)")
    b = TallyField("group 1, no event (b)")
    c = TallyField("group 2, event (c)")
    d = TallyField("group 2, no event (d)")

    def __init__(self, number: int, texts: Texts) -> None:
        super().__init__(number, texts)
        self.groups = [GroupCounts(self.a, self.b), GroupCounts(self.c, self.d)]

    @property
    def table(self) -> Table:
        return Table(*self.groups[0].pair, *self.groups[1].pair)


class TablesForm(OutcomeForm, RowsForm[AnyRow], GroupsForm):
    """A 2×2 table on each row, for the same two groups."""

    settles: ClassVar[dict[str, tuple[str, ...]]] = {
        "swap-rows": ("group-order",),
        "swap-columns": ("event",),
    }

    def place(self, reading: Reading, args: Args) -> bool:
        if reading.shape is Shape.CELLS:
            cells = [cell for row in reading.cells for cell in row]
            if len(cells) < 4:
                return self.write_few(args, cells)
            self.write_pasted(args, [dict(zip("abcd", cells, strict=True))])
            return True
        if reading.shape not in (Shape.TABLE, Shape.STRATA, Shape.TABLES):
            return False
        tables, names = reading.tables, reading.names
        if len(tables) > self.most:
            raise ReadError(f"This has {len(tables):,} {self.plural}. Paste at most {self.most}.")
        if reading.shape is Shape.TABLE and reading.kind == "crosstab":
            tables = [("", tables[0][1])]
        is_reversed = names.group1 and (names.group2, names.group1) == (
            args.get("group1"),
            args.get("group2"),
        )
        rows = [
            {"label": short(label)}
            | {k: str(n) for k, n in asdict(t.swap_rows() if is_reversed else t).items()}
            for label, t in tables
        ]
        if (self.write_pasted(args, rows) or not args.get("group1")) and not is_reversed:
            write_names(reading, args, "group1", "group2", "outcome", "nonevent")
        elif names.group1 and not is_reversed and short(names.group1) != args.get("group1"):
            raise ReadError(
                f"This compares {quoted(names.group1)} with {quoted(names.group2)}, and the other"
                " rows name other groups. Make the names agree, or paste the counts alone."
            )
        first = tables[0][1]
        group = quoted(names.group1) if names.group1 else "group 1"
        self.paste_summary = (
            f"Read as {len(rows)} {'table' if len(rows) == 1 else 'tables'}. In the first, {group}"
            f" has {first.a:,} with the event and {first.b:,} without."
        )
        return True

    def input_notes(self) -> list[Note]:
        return [
            *self.assumed_reference(self.labels.group2, Button("Swap groups", "swap-rows")),
            *self.assumed_event(self.outcome.data),
            *self.paste_notes,
            *percentage_notes([group for row in self.used for group in row.groups]),
        ]

    def rewrite(self, args: Args, action: str) -> None:
        super().rewrite(args, action)
        if action == "swap-rows":
            swap(args, ("a", "c"), ("b", "d"), ("n1", "n2"), ("group1", "group2"))
        elif action == "swap-columns":
            self.write_plainly(args)
            swap(args, ("a", "b"), ("c", "d"))
            self.swap_outcome(args)


class StrataForm(TablesForm[TableRow], SampleForm):
    data_names = ("a", "b", "c", "d")
    repeated_names = ("label", *data_names)
    plural, fewest, most = "strata", MIN_STRATA, MAX_STRATA

    method = ChoiceField(
        "Pooling method",
        {AUTO: "Automatic", "mantel-haenszel": "Mantel–Haenszel", "exact": "Exact"},
    )

    def check(self) -> None:
        super().check()
        if not any(field.errors for field in self.inputs):
            check_exact(self.method, [row.table for row in self.used])

    def make_row(self, number: int, texts: Texts) -> TableRow:
        return TableRow(number, texts)

    def report(self) -> StrataReport:
        analysis = analyse_strata(
            [row.table for row in self.used], self.level.data, self.method.data
        )
        report = StrataReport(analysis, [row.label.data or "" for row in self.used], self.labels)
        report.notes[:0] = self.input_notes()
        return report

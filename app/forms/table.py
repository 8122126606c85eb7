"""The 2×2 form: four counts, events out of totals, or the exposed among cases and controls."""

from dataclasses import replace
from decimal import Decimal
from typing import ClassVar

from ..compute.analysis import analyse_table, method_for
from ..compute.question import Question
from ..compute.table import Table
from ..reading.errors import quoted
from ..reading.reading import Reading, Shape
from ..report.base import Button, Note
from ..report.calculators.table.methods import INTERVAL_FUNCTIONS, METHOD_CHOICES
from ..report.calculators.table.percentages import PercentagesReport
from ..report.calculators.table.report import TableReport
from ..report.charts.lettering import text_ems
from ..report.exports import Json, estimate_json
from ..report.wording import EXPOSURES, GroupLabels
from .base import Args, Destination, GroupsForm, SampleForm, swap
from .counts import GroupCounts, percentage_notes
from .fields import ChoiceField, CountField, TallyField
from .pasting import OutcomeForm, write_cells, write_names
from .table_entry import CELLS, SIZES, Entry, has_cases_in_rows, move_grid, transpose_names

DESIGNS = {"cohort": "Cohort, trial or survey", "case-control": "Case-control"}
_EXPOSURE_LABELS = {
    "a": "Cases, exposed (a)",
    "b": "Controls, exposed (b)",
    "c": "Cases, not exposed (c)",
    "d": "Controls, not exposed (d)",
}


class TableForm(OutcomeForm, GroupsForm, SampleForm):
    data_names = ("a", "b", "n1", "c", "d", "n2", "cases", "controls")
    settles: ClassVar[dict[str, tuple[str, ...]]] = {
        "swap-rows": ("group-order",),
        "swap-columns": ("event",),
        "as-totals": ("event",),
    }

    a = TallyField("Group 1, event (a)", description="A count, or 12/80, or 15%")
    b = TallyField("Group 1, no event (b)", blank="")
    n1 = CountField("Group 1, total", blank="", description="In place of b")
    c = TallyField("Group 2, event (c)", blank="", description="A count, or 5/120, or 4%")
    d = TallyField("Group 2, no event (d)", blank="")
    n2 = CountField("Group 2, total", blank="", description="In place of d")
    cases = CountField("Cases, total", blank="", description="Of whom a were exposed")
    controls = CountField("Controls, total", blank="", description="Of whom b were exposed")
    percent = ChoiceField("These are percentages", {"0": "Counts", "1": "Percentages"})
    method = ChoiceField("Interval method", METHOD_CHOICES)
    design = ChoiceField("Study design", DESIGNS)

    def __init__(self, args: Args) -> None:
        super().__init__(args)
        self.entry = Entry.of(self.args)
        self.cells = self.a, self.b, self.c, self.d
        self.rows = (self.a, self.b, self.n1), (self.c, self.d, self.n2)
        if self.entry is Entry.CASES:
            self.rows = (self.a, self.c, self.cases), (self.b, self.d, self.controls)
        for cell in self.cells:
            if self.percent.data == "1":
                cell.take_as_percentage()
            if self.entry is Entry.CASES:
                cell.label.text = _EXPOSURE_LABELS[cell.name]
        for first, _, _ in self.rows:
            first.blank = None
        uses_total = self.entry is not Entry.COUNTS
        self.groups = [GroupCounts(*row, uses_total=uses_total) for row in self.rows]
        self.is_scalable = self._is_complete

    def place(self, reading: Reading, args: Args) -> bool:
        if reading.shape is Shape.CELLS:
            write_cells(reading.cells, Entry.of(args).typed_names, args)
            if len(reading.cells) == len(reading.cells[0]) == 2:
                self.paste_summary = "Read as four counts with no headings, in the grid’s order."
        elif reading.shape is Shape.TABLE:
            for name in (*self.data_names, "percent"):
                args.poplist(name)
            args.update(dict(zip(CELLS, map(str, reading.tables[0][1].cells), strict=True)))
            write_names(reading, args, "group1", "group2", "outcome", "nonevent")
            self.paste_summary = _summary(reading)
        return reading.shape in (Shape.CELLS, Shape.TABLE)

    @property
    def _lone_percents(self) -> tuple[Decimal, Decimal] | None:
        first, second = (group.lone_percent for group in self.groups)
        return None if first is None or second is None else (first, second)

    def check(self) -> None:
        # Beside no counts at all, a percentage is not at fault for lacking a size.
        has_counts = any(group.events is not None or group.states_total for group in self.groups)
        for group in self.groups:
            if has_counts or group.lone_percent is None:
                group.check()
        for first, *rest in self.rows if self.percent.data == "1" else ():
            for field in rest:
                field.errors = [] if first.errors and field.is_blank else field.errors
        decimals = [cell for cell in self.cells if cell.errors and cell.is_decimal]
        if len(decimals) > 1:
            for field in decimals:
                field.errors = [
                    "Counts are whole numbers. If these are shares, enter them out of 100 and tick"
                    " “These are percentages”."
                ]
        if self.entry is Entry.CASES:
            self._check_design()
        super().check()

    def _check_design(self) -> None:
        if self.design.text.strip() == "cohort":
            self.design.reject("Cases and controls make a case-control study. Choose that design.")
        for total in self.n1, self.n2:
            if not total.is_blank:
                total.reject("The cases and controls give the totals already. Clear this one.")

    @property
    def is_case_control(self) -> bool:
        return self.entry is Entry.CASES or super().is_case_control

    @property
    def has_row_totals(self) -> bool:
        """Whether the size of a row was typed, rather than added up."""
        return self.entry is not Entry.CASES and any(g.states_total for g in self.groups)

    @property
    def column_names(self) -> tuple[str, str]:
        if self.is_case_control and not self.nonevent.data:
            is_by_row = self.entry is Entry.TOTALS or self.has_row_totals
            return ("Event", "No event") if is_by_row else ("Cases", "Controls")
        return super().column_names

    @property
    def labels(self) -> GroupLabels:
        if self.entry is not Entry.CASES:
            return super().labels
        first, second = self.group1.data or EXPOSURES[0], self.group2.data or EXPOSURES[1]
        return replace(super().labels, group1=first, group2=second)

    @property
    def counts(self) -> list[tuple[int | None, int | None, int | None]]:
        """Each row of the grid: its two counts and its total, as far as they are known."""
        return [(group.events, group.others, group.total) for group in self.groups]

    @property
    def known_counts(self) -> list[int]:
        return [count for row in self.counts for count in row if count is not None]

    @property
    def column_totals(self) -> list[int | None]:
        return [
            None if top is None or bottom is None else top + bottom
            for top, bottom in zip(*self.counts, strict=True)
        ]

    @property
    def cell_ems(self) -> float:
        """The width of the longest figure in the grid. A total is 0.8 of a field's size."""
        totals = [*self.known_counts, *filter(None, self.column_totals)]
        typed = [field.ems for row in self.rows for field in row]
        return max(*typed, round(0.8 * text_ems(f"{max(totals, default=0):,}"), 1))

    def typed(self) -> list[tuple[str, str]]:
        """An empty total stays in the address, since it is what says how the grid is laid out."""
        pairs = super().typed()
        totals = [row[2] for row in self.entry.rows]
        if self.entry is Entry.COUNTS or any(name in totals for name, _ in pairs):
            return pairs
        return pairs + [(name, "") for name in totals]

    @property
    def _table(self) -> Table:
        table = Table(*self.groups[0].pair, *self.groups[1].pair)
        return table.transposed() if self.entry is Entry.CASES else table

    def estimate_alone(self) -> Json | None:
        if not self._is_complete or (table := self._table).has_empty_margin:
            return None
        method = method_for(table, self.method.data)
        interval = INTERVAL_FUNCTIONS[method](Question(table, self.level.data))
        return estimate_json(table.odds_ratio, interval) | {"method": method}

    def report(self) -> TableReport | PercentagesReport:
        if percents := self._lone_percents:
            return PercentagesReport(
                percents,
                self.level.data,
                self.labels,
                are_cases_and_controls=self.entry is Entry.CASES,
                is_case_control=self.is_case_control,
            )
        table = self._table
        analysis = analyse_table(
            table,
            self.level.data,
            INTERVAL_FUNCTIONS,
            self.method.data,
            is_case_control=self.is_case_control,
        )
        report = TableReport(analysis, self.labels, has_row_totals=self.has_row_totals)
        report.notes[:0] = [
            *self._assumptions(table),
            *self.paste_notes,
            *percentage_notes(self.groups),
        ]
        return report

    def _assumptions(self, table: Table) -> list[Note]:
        buttons = []
        if table.b >= table.a and table.d >= table.c:
            buttons.append(Button("The second is the total", "as-totals"))
        if self.nonevent.data:
            buttons.append(Button("The columns are the groups", "transpose"))
        reference = self.assumed_reference(self.labels.group2, Button("Swap rows", "swap-rows"))
        notes = reference + self.assumed_event(self.outcome.data, *buttons)
        is_named_so = self.entry is not Entry.CASES and self.labels.group1.casefold() == "cases"
        if is_named_so or (self.is_case_control and self.has_row_totals):
            n1, n2, _, _ = table.margins
            text = (
                f"Are the {n1:,} the cases and the {n2:,} the controls? The odds ratio is the same"
                " either way, but the wording is not, and such a study gives no risks."
            )
            yes = Button("Yes, cases and controls", Entry.CASES.value)
            is_warning = not self.is_case_control
            notes.append(Note("totals-unnamed", text, is_warning=is_warning, buttons=(yes,)))
        return notes

    def destination(self, action: str) -> Destination | None:
        if action != "add-group":
            return super().destination(action)
        if self.entry is Entry.CASES or self.percent.data == "1":
            args = self.args.copy()
            self.write_plainly(args)
            self._spell_percentages(args)
            if self.entry is Entry.CASES:
                move_grid(args, Entry.COUNTS, self.counts, turns=self._is_complete)
            return TableForm(args).destination(action)
        uses_totals = self.entry is Entry.TOTALS
        second = "n" if uses_totals else "b"
        query = []
        for name, (events, others, total) in zip(
            (self.group1, self.group2), self.rows, strict=True
        ):
            rest = total if uses_totals else others
            query += [("label", name.text), ("a", events.text), (second, rest.text)]
        options = self.outcome, self.nonevent, self.design, self.level, self.assumed
        query += [("label", ""), ("a", ""), (second, ""), ("reference", "2"), ("draft", "1")]
        return Destination("/levels#form", query + [pair for f in options for pair in f.typed()])

    def write_plainly(self, args: Args) -> None:
        if any(group.is_known for group in self.groups):
            self._spell_percentages(args)
        for group in self.groups:
            for name, text in group.plain_texts().items():
                args[name] = text

    def _spell_percentages(self, args: Args) -> None:
        """Put the tick's meaning into the cells, so that counts can stand beside them."""
        if args.pop("percent", "") == "1":
            for cell in self.cells:
                if cell.is_numeral:
                    args[cell.name] = f"{cell.text.strip()}%"

    def rewrite(self, args: Args, action: str) -> None:
        is_transposed = self.entry is Entry.CASES
        if action in ("swap-rows", "swap-columns"):
            if action == "swap-rows":
                swap(args, *zip(*self.entry.rows, strict=True))
            elif not self._swap_columns(args):
                return
            if (action == "swap-rows") == is_transposed:
                self.swap_outcome(args)
            elif is_transposed:
                args["group1"], args["group2"] = self.labels.group2, self.labels.group1
            else:
                swap(args, ("group1", "group2"))
        elif action == "transpose" and self.entry is Entry.COUNTS:
            self.write_plainly(args)
            swap(args, ("b", "c"))
            transpose_names(args)
        elif action == "as-totals" and self.entry is Entry.COUNTS:
            swap(args, ("b", "n1"), ("d", "n2"))
            args.poplist("nonevent")
        elif action == SIZES:
            self._switch_entry(args, Entry.CASES if is_transposed else Entry.TOTALS)
        elif action in [entry.value for entry in Entry]:
            self._switch_entry(args, Entry(action))

    def _swap_columns(self, args: Args) -> bool:
        """False where a count is missing that the swap would need."""
        is_plain = all(cell.is_plain for cell in self.cells)
        if is_plain and self.n1.is_blank and self.n2.is_blank and self.entry is Entry.COUNTS:
            swap(args, ("a", "b"), ("c", "d"))
        elif percents := self._lone_percents:
            for (first, second, _), share in zip(self.rows, percents, strict=True):
                args[first.name] = f"{100 - share:f}%"
                args.poplist(second.name)
        elif self._is_complete:
            self.write_plainly(args)
            for (first, second, _), group in zip(self.rows, self.groups, strict=True):
                args[first.name] = str(group.others)
                if args.get(second.name, "").strip():
                    args[second.name] = str(group.events)
        else:
            return False
        return True

    def _switch_entry(self, args: Args, entry: Entry) -> None:
        """While a count cannot be read the grid stays, so that its message stays with it."""
        if entry is self.entry or any(group.is_wrong for group in self.groups):
            return
        self.write_plainly(args)
        move_grid(args, entry, self.counts, turns=self._turns_to(entry))

    @property
    def _is_complete(self) -> bool:
        return all(group.is_known for group in self.groups)

    def _turns_to(self, entry: Entry) -> bool:
        """Whether the table keeps its letters, and not its rows, as cases and controls come or go.

        Totals that were typed for unnamed rows are taken for those of the cases and the controls.
        """
        if not self._is_complete or Entry.CASES not in (entry, self.entry):
            return False
        if self.entry is Entry.CASES:
            return entry is Entry.COUNTS
        is_unnamed = self.group1.is_blank and self.group2.is_blank
        return not (has_cases_in_rows(self.args) or (self.has_row_totals and is_unnamed))


def _summary(reading: Reading) -> str:
    table, names = reading.tables[0][1], reading.names
    n1, n2, cases, controls = table.margins
    first, second = (
        (quoted(names.group1), quoted(names.group2)) if names.group1 else ("group 1", "group 2")
    )
    if reading.is_case_control:
        return (
            f"Read as a case-control study: {table.a:,} of {cases:,} cases and {table.b:,} of "
            f"{controls:,} controls in {first}."
        )
    event = quoted(names.outcome) if names.outcome else "the event"
    return (
        f"Read as {event} in {table.a:,} of {n1:,} for {first}, and {table.c:,} of {n2:,} for"
        f" {second}."
    )

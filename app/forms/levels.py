"""The form for several groups against one reference."""

from dataclasses import replace
from typing import ClassVar

from ..compute.levels import MAX_GROUPS, MIN_GROUPS, Group, analyse_levels
from ..reading.numbers import between, read_count, read_real
from ..reading.reading import Reading, Shape
from ..report.base import Button
from ..report.calculators.levels.report import LevelsReport
from .base import Args, Destination, SampleForm
from .counts import GroupCounts, percentage_notes
from .fields import ChoiceField, CountField, TallyField, TextField
from .pasting import OutcomeForm, short, write_names
from .removed import RemovedRow
from .rows import Row, RowsForm, Texts
from .table import DESIGNS


class GroupRow(Row):
    noun = "Group"

    a = TallyField("event (a)")
    b = TallyField("no event (b)", blank="")
    n = CountField("total", blank="", description="In place of b")
    score = TextField("score", read_real, blank="", description="For the trend test")

    def __init__(self, number: int, texts: Texts, uses_totals: bool) -> None:
        super().__init__(number, texts)
        self.counts = GroupCounts(self.a, self.b, self.n, uses_total=uses_totals)
        self.groups = [self.counts]


class LevelsForm(OutcomeForm, RowsForm[GroupRow], SampleForm):
    data_names = ("a", "b", "n")
    repeated_names = ("label", *data_names, "score")
    plural, fewest, most = "groups", MIN_GROUPS, MAX_GROUPS
    settles: ClassVar[dict[str, tuple[str, ...]]] = {"swap-columns": ("event",)} | {
        f"reference-{number}": ("group-order",) for number in range(1, MAX_GROUPS + 1)
    }

    reference = TextField(
        "Reference group", between(read_count, 1, MAX_GROUPS), blank="1", description="Its position"
    )
    ordered = ChoiceField("The groups are in order, so test for a trend", {"0": "No", "1": "Yes"})
    design = ChoiceField("Study design", DESIGNS)

    @property
    def uses_totals(self) -> bool:
        return "n" in self.args and not "".join(self.args.getlist("b")).strip()

    def make_row(self, number: int, texts: Texts) -> GroupRow:
        return GroupRow(number, texts, self.uses_totals)

    def shown_fields(self, row: GroupRow) -> list[TextField]:
        has_totals = self.uses_totals or any(not other.n.is_blank for other in self.rows)
        return [row.a, *[row.b] * (not self.uses_totals), *[row.n] * has_totals]

    @property
    def shows_scores(self) -> bool:
        return self.ordered.data == "1" or any(not row.score.is_blank for row in self.rows)

    def grid_fields(self, row: GroupRow) -> list[TextField]:
        return [*self.shown_fields(row), row.score] if self.shows_scores else self.shown_fields(row)

    def place(self, reading: Reading, args: Args) -> bool:
        reference = reading.reference
        if reading.shape is Shape.CELLS and args.get("do", "").startswith("read-"):
            if len(reading.cells) == 1:
                return self.write_few(args, reading.cells[0])
            names = ("a", "b") if "b" in args else ("a", "n")
            self.write_pasted(args, [dict(zip(names, row, strict=False)) for row in reading.cells])
            return True
        if reference is None:
            return False
        rows = [{"label": short(name), "a": str(t.a), "b": str(t.b)} for name, t in reading.tables]
        base = reading.tables[0][1]
        name = short(reading.names.group2)
        rows.insert(reference, {"label": name, "a": str(base.c), "b": str(base.d)})
        for column in self.repeated_names:
            args.poplist(column)
        self.write_rows(args, rows)
        args["reference"] = str(reference + 1)
        write_names(reading, args, "outcome", "nonevent")
        first = rows[0]
        kinds = (
            "cases and {} controls" if reading.is_case_control else "with the event and {} without"
        )
        self.paste_summary = (
            f"Read as {len(rows)} groups. The first has {first['a']} {kinds.format(first['b'])}."
        )
        return True

    def check(self) -> None:
        position = self.reference.data
        if position and (position > len(self.rows) or self.rows[position - 1] not in self.used):
            self.reference.reject(f"Group {position} is empty. Choose one that has counts.")
        scored = [row for row in self.used if not row.score.is_blank]
        if scored and self.ordered.data == "1":
            for row in self.used:
                if row not in scored:
                    row.score.reject("Give every group a score, or none.")
            if len(scored) > 1 and len({row.score.data for row in scored}) == 1:
                scored[-1].score.reject("A trend needs scores that differ.")
        super().check()

    def report(self) -> LevelsReport:
        scores = None
        if self.ordered.data == "1":
            given = [row.score.data for row in self.used]
            scores = [float(n) for n in range(1, len(given) + 1)] if None in given else given
        reference = self.used.index(self.rows[self.reference.data - 1])
        groups = [Group(*row.counts.pair) for row in self.used]
        report = LevelsReport(
            analyse_levels(groups, reference, self.level.data, scores),
            [row.label.data or f"Group {self.rows.index(row) + 1}" for row in self.used],
            self.outcome.data or "",
            is_case_control=self.is_case_control,
        )
        others = [
            Button(f"Use {name}", f"reference-{number}")
            for number, name in self.other_groups(report)
        ]
        report.notes[:0] = [
            *self.assumed_reference(report.names[reference], *others[:4]),
            *self.assumed_event(self.outcome.data),
            *self.paste_notes,
            *percentage_notes([row.counts for row in self.used]),
        ]
        return report

    def other_groups(self, report: LevelsReport) -> list[tuple[int, str]]:
        numbers = (self.rows.index(row) + 1 for row in self.used)
        return [
            pair
            for pair in zip(numbers, report.names, strict=True)
            if pair[0] != self.reference.data
        ]

    def destination(self, action: str) -> Destination | None:
        """Two groups are a 2×2 table."""
        rows = [row for number, row in enumerate(self.rows, 1) if action != f"remove-{number}"]
        if len(rows) >= MIN_GROUPS:
            return super().destination(action)
        position = min(self.reference.data or 1, len(self.rows))
        rows.sort(key=lambda row: row is self.rows[position - 1])
        second = ("n1", "n2") if self.uses_totals else ("b", "d")
        query = [("draft", "1")]
        for row, names in zip(
            rows, (("group1", "a", second[0]), ("group2", "c", second[1])), strict=True
        ):
            texts = row.label.text, row.a.text, (row.n if self.uses_totals else row.b).text
            query += zip(names, texts, strict=True)
        options = self.outcome, self.nonevent, self.design, self.level
        return Destination("/table", query + [pair for field in options for pair in field.typed()])

    def removed_by(self, action: str) -> RemovedRow | None:
        row = super().removed_by(action)
        return row and replace(row, was_reference=row.number == self.reference.data)

    def rewrite(self, args: Args, action: str) -> None:
        super().rewrite(args, action)
        verb, _, number = action.partition("-")
        position = self.reference.data or 1
        if verb == "reference":
            args["reference"] = number
        elif (gone := self.removed_by(action)) and gone.number <= position:
            args["reference"] = str(1 if gone.was_reference else position - 1)
        elif back := self.restored_by(action):
            place = min(back.number, len(self.rows) + 1)
            args["reference"] = str(place if back.was_reference else position + (place <= position))
        elif action in ("swap-columns", "counts", "totals"):
            self._rewrite_counts(args, action)

    def _rewrite_counts(self, args: Args, action: str) -> None:
        """While a row is unfinished nothing changes, so that nothing typed is lost."""
        if not all(
            row.counts.is_known or not (row.b.text + row.n.text).strip() for row in self.rows
        ):
            return
        uses_totals = self.uses_totals if action == "swap-columns" else action == "totals"
        firsts, seconds = [], []
        for row in self.rows:
            counts = (
                row.counts.pair[:: -1 if action == "swap-columns" else 1]
                if row.counts.is_known
                else None
            )
            firsts.append(str(counts[0]) if counts else row.a.text)
            seconds.append(str(sum(counts) if uses_totals else counts[1]) if counts else "")
        args.poplist("b" if uses_totals else "n")
        args.setlist("a", firsts)
        args.setlist("n" if uses_totals else "b", seconds)
        if action == "swap-columns":
            self.swap_outcome(args)

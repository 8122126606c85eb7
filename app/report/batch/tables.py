"""A batch's rows, where each is a 2×2 table."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

from ...compute.analysis import AUTO, method_for
from ...compute.batch import TableRows
from ...compute.inference import Interval, Level
from ...compute.meta import MAX_STUDIES
from ...compute.question import Question
from ...compute.strata import MAX_STRATA, MIN_STRATA, analyse_strata
from ...compute.table import SMALL_COUNT, Table
from ...compute.wald import adjusted_odds_ratio
from ..base import Note
from ..calculators.strata.report import pooled_headline
from ..calculators.table.methods import APPROXIMATE, METHODS
from ..calculators.table.notes import empty_margin_reason, sparse_notes
from ..exports import Cell, Json, estimate_json, p_cell
from ..headline import Headline
from ..links import rows_query, table_query, tables_query
from ..wording import GroupLabels
from .rows import RESULT_COLUMNS, NextQuestion, Rows, ShownRow, json_row

EXACT_MARK = "†"
_SMALL = f"an observed or expected count below {SMALL_COUNT}"


@dataclass(frozen=True, slots=True)
class Layout:
    """What a file's tables have in common. A name is empty where the file has none.

    `reference` is set where each table is a group against one reference, and is its place.
    """

    group1: str
    group2: str
    outcome: str
    stratum: str
    is_case_control: bool
    are_strata: bool
    are_same_people: bool
    reference: int | None

    def names(self, label: str = "") -> dict[str, str]:
        """As a calculator's query has them."""
        first = self.group1 if self.reference is None else label
        return {"group1": first[:80], "group2": self.group2[:80], "outcome": self.outcome[:80]}

    @property
    def design(self) -> str:
        return "case-control" if self.is_case_control else ""


def interval_work(rows: TableRows, method: str) -> float:
    """A measure of what the intervals will cost, beyond a fixed amount for each."""
    exact = (t for t in rows.tables if t and method_for(t, method) not in APPROXIMATE)
    return sum(math.sqrt(min(table.cells)) for table in exact)


class TableResults(Rows):
    def __init__(self, rows: TableRows, level: Level, method: str, layout: Layout) -> None:
        """Each interval is worked out when its row is wanted, since a page shows only some."""
        self.tables, self.labels = rows.tables, rows.labels
        self.level, self.method, self.layout = level, method, layout
        first = "Each group" if layout.reference is not None else layout.group1 or "Group 1"
        self.extra_headings = first, layout.group2 or "Group 2"
        if layout.is_case_control:
            self.extra_headings = "Cases", "Controls"
        self.errors = rows.errors | {
            index: f"There is no odds ratio, because {empty_margin_reason(table, GroupLabels())}."
            for index, table in enumerate(rows.tables)
            if table and table.has_empty_margin
        }
        self._usable = [t for at, t in enumerate(rows.tables) if t and at not in self.errors]
        if layout.are_strata:
            self.label_heading = layout.stratum or "Stratum"
            pooling = "exact" if method == "exact" else AUTO
            tables = list(filter(None, self.tables))
            self.pooled = pooled_headline(analyse_strata(tables, level, pooling))

    def _interval(self, table: Table) -> Interval | None:
        return METHODS[method_for(table, self.method)].compute(Question(table, self.level))

    def _row_notes(self, index: int) -> list[Note]:
        table = self.tables[index]
        return sparse_notes(table, method_for(table, self.method)) if table else []

    def notes(self) -> list[Note]:
        notes = []
        has_small = any(table.has_small_counts for table in self._usable)
        if has_small and self.method == AUTO:
            text = f"Rows with {_SMALL} get the exact interval, not Woolf’s."
            notes.append(Note("small-counts", text, "small-samples", is_warning=False))
        elif has_small and self.method in APPROXIMATE:
            text = f"This method is only rough for rows with {_SMALL}. The exact one is safer."
            notes.append(Note("small-counts", text, "small-samples"))
        why_absent = "" if self.method == AUTO else METHODS[self.method].why_absent
        if why_absent and not all(map(self._interval, self._usable)):
            notes.append(Note("no-interval", why_absent))
        return notes

    def footnote(self) -> list[str]:
        used = {method_for(table, self.method) for table in self._usable}
        if not used:
            return []
        usual = METHODS["woolf" if self.method == AUTO else self.method]
        sentences = []
        if self.method != AUTO or "woolf" in used:
            sentences.append(f"Intervals are by {usual.phrase}, and p-values by {usual.test}.")
        if self.method == "gart":
            sentences.append("The odds ratios are those of the adjusted counts.")
        if self.pooled:
            name = self.pooled.method.replace("Exact", "exact conditional")
            sentences.append(f"The pooled odds ratio is by the {name} method.")
        if self.method == AUTO and "exact" in used:
            sentences.append(f"{EXACT_MARK} Exact conditional interval and p-value, for {_SMALL}.")
        return sentences

    def names(self, index: int) -> dict[str, str]:
        return self.layout.names(self.labels[index])

    def cells(self, index: int, table: Table) -> Sequence[str]:
        # Not 7/34, which Excel would paste as a date.
        n1, n2, cases, controls = table.margins
        if self.layout.is_case_control:
            return f"{table.a:,} of {cases:,}", f"{table.b:,} of {controls:,}"
        return f"{table.a:,} of {n1:,}", f"{table.c:,} of {n2:,}"

    def shown(self, index: int) -> ShownRow:
        table, label = self.tables[index], self.labels[index]
        if table is None:
            return ShownRow(label, ("", ""), error=self.errors[index])
        chosen = "" if self.method == AUTO else self.method
        options = self.names(index) | {"design": self.layout.design, "method": chosen}
        link = "/table", table_query(table, self.level, **options)
        cells = self.cells(index, table)
        if index in self.errors:
            return ShownRow(label, cells, error=self.errors[index], link=link)
        method = method_for(table, self.method)
        estimate = adjusted_odds_ratio(table) if method == "gart" else table.odds_ratio
        headline = Headline.of(estimate, self._interval(table), self.level, METHODS[method].name)
        mark = EXACT_MARK if self.method == AUTO and method == "exact" else ""
        return ShownRow(label, cells, headline, link=link, mark=mark)

    def next_questions(self) -> list[NextQuestion]:
        """Those that pool the rows, or that test several groups."""
        layout, named = self.layout, zip(self.labels, self.tables, strict=True)
        usable = [(label[:80], table) for label, table in named if table]
        if layout.reference is not None:
            groups = [(label, table.a, table.b) for label, table in usable]
            groups.insert(layout.reference, (layout.group2[:80], usable[0][1].c, usable[0][1].d))
            named_counts = (dict(zip(("label", "a", "b"), g, strict=True)) for g in groups)
            options = {
                "reference": str(layout.reference + 1),
                "outcome": layout.outcome[:80],
                "design": layout.design,
            }
            query = rows_query(named_counts, self.level, **options)
            return [("Compare these groups", "/levels", query)]
        if len(usable) < MIN_STRATA or layout.are_same_people:
            return []
        which = f"the first {MAX_STRATA}" if len(usable) > MAX_STRATA else f"these {len(usable)}"
        query = tables_query(usable[:MAX_STRATA], self.level, **layout.names())
        if layout.are_strata:
            return [(f"Pool {which} tables", "/strata", query)]
        questions = [(f"Pool {which} as strata of one study", "/strata", query)]
        if len(usable) <= MAX_STUDIES:
            every = tables_query(usable, self.level, **layout.names())
            questions.insert(0, (f"Pool these {len(usable)} as separate studies", "/meta", every))
        return questions

    def _result(self, index: int) -> Json:
        table = self.tables[index]
        if table is None or index in self.errors:
            return estimate_json(None, None) | {"method": None}
        result = estimate_json(table.odds_ratio, self._interval(table))
        return result | {"method": method_for(table, self.method)}

    def further(self, index: int) -> Json:
        """A row's keys beyond those that every table has. They end its line of the CSV too."""
        table = None if index in self.errors else self.tables[index]
        if self.method != "gart":
            return {}
        return {"adjusted_odds_ratio": table and adjusted_odds_ratio(table)}

    def json_rows(self) -> Iterator[Json]:
        for index, table in enumerate(self.tables):
            counts, result = asdict(table) if table else {}, self._result(index)
            notes, error = self._row_notes(index), self.errors.get(index)
            yield json_row(self.labels[index], counts, result | self.further(index), notes, error)

    def csv_rows(self) -> Iterator[Sequence[Cell]]:
        yield ["label", *RESULT_COLUMNS, "method", *"abcd", "level", "note", *self.further(0)]
        for index, table in enumerate(self.tables):
            result = self._result(index)
            if result["log10_p"] is not None:
                result["p"] = p_cell(result["log10_p"])
            counts = table.cells if table else [None] * 4
            note = self.errors.get(index) or " ".join(note.code for note in self._row_notes(index))
            ending: list[Cell] = [self.level.percent, note, *self.further(index).values()]
            yield [self.labels[index], *result.values(), *counts, *ending]

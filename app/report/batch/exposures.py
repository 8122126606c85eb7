"""A batch's rows, where they are a paper's table of exposures against one outcome."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ...compute.batch import Exposure, TableRows
from ...compute.inference import Level
from ...compute.levels import MAX_GROUPS
from ...compute.table import Table
from ..base import Note
from ..calculators.table.notes import empty_margin_reason
from ..exports import Json
from ..rounding import percent
from ..wording import GroupLabels
from .rows import NextQuestion, ShownRow
from .tables import Layout, TableResults

_CRUDE = "The odds ratios are crude: none is adjusted for another variable."
_CRUDE_AND_MANY = (
    "The odds ratios are crude, and the intervals and p-values are not adjusted for multiplicity."
)


class ExposureResults(TableResults):
    label_heading = "Variable"

    def __init__(
        self,
        rows: TableRows,
        level: Level,
        method: str,
        layout: Layout,
        headings: Mapping[str, str],
    ) -> None:
        """`headings` are the user's own names, under the keys that `namings` gives."""
        super().__init__(rows, level, method, layout)
        self.contrasts, self.is_list, self._headings = rows.contrasts, rows.is_list, headings
        for index in self.errors:
            table = self.tables[index]
            assert table is not None
            reason = empty_margin_reason(table, GroupLabels(**self.names(index)))
            self.errors[index] = f"There is no odds ratio, because {reason}."
        outcome = f"{layout.outcome}, n/N (%)"
        by_case = "Cases, n/N (%)", "Controls, n/N (%)"
        self.extra_headings = by_case if layout.is_case_control else (outcome,)

    def _counts(self, exposure: Exposure, events: int, others: int) -> Sequence[str]:
        if self.layout.is_case_control:
            return _share(events, exposure.totals[0]), _share(others, exposure.totals[1])
        return (_share(events, events + others),)

    def cells(self, index: int, table: Table) -> Sequence[str]:
        return self._counts(self.contrasts[index].exposure, table.a, table.b)

    def names(self, index: int) -> dict[str, str]:
        if not self.is_list:
            return super().names(index)
        contrast = self.contrasts[index]
        levels = {"group1": contrast.level, "group2": contrast.exposure.reference}
        groups = {key: f"{contrast.exposure.name} = {level}"[-80:] for key, level in levels.items()}
        return super().names(index) | groups

    def laid_out(self, count: int) -> Iterator[ShownRow]:
        for exposure, places in groupby(range(count), lambda at: self.contrasts[at].exposure):
            indices = list(places)
            table = self.tables[indices[0]]
            assert table is not None
            name = self._headings.get(_key(exposure), exposure.name)
            yield ShownRow(name, missing=f"{exposure.missing:,}", is_heading=True)
            counts = self._counts(exposure, table.c, table.d)
            yield ShownRow(
                self._name(exposure, exposure.reference), counts, is_reference=True, is_level=True
            )
            for at in indices:
                label = self._name(exposure, self.contrasts[at].level)
                yield replace(self.shown(at), label=label, is_level=True)

    def _name(self, exposure: Exposure, level: str) -> str:
        if level not in exposure.levels:
            return level
        return self._headings.get(_key(exposure, level), level)

    def namings(self) -> Iterator[tuple[str, str, bool]]:
        """What can be renamed: each key, its present name, and whether it heads the others."""
        for exposure in dict.fromkeys(contrast.exposure for contrast in self.contrasts):
            yield _key(exposure), exposure.name, True
            for level in exposure.levels[:MAX_GROUPS]:
                yield _key(exposure, level), level, False

    def notes(self) -> list[Note]:
        if not self.is_list:
            return super().notes()
        return [*super().notes(), Note("crude", self._crude, is_warning=False)]

    @property
    def _crude(self) -> str:
        return _CRUDE_AND_MANY if len(self.contrasts) > 1 else _CRUDE

    def footnote(self) -> list[str]:
        counts = "n/N is the number with the outcome, out of those at that level."
        if self.layout.is_case_control:
            counts = "n/N is the number at that level, out of the cases or controls with a value."
        return [
            "OR, odds ratio; CI, confidence interval.",
            counts,
            self._crude,
            *super().footnote(),
        ]

    def next_questions(self) -> list[NextQuestion]:
        """The rows count the same people, so they are never pooled."""
        return super().next_questions() if self.layout.reference is not None else []

    def further(self, index: int) -> Json:
        return (self._described(index) if self.is_list else {}) | super().further(index)

    def _described(self, index: int) -> Json:
        contrast = self.contrasts[index]
        return {
            "exposure": contrast.exposure.name,
            "exposed": contrast.level,
            "unexposed": contrast.exposure.reference,
            "missing": contrast.exposure.missing,
        }

    def json_rows(self) -> Iterator[Json]:
        for index, row in enumerate(super().json_rows()):
            yield row | self._described(index)


def _key(exposure: Exposure, level: str | None = None) -> str:
    """Such as "3" for the third column and "3_1" for its first value, whatever is compared."""
    column = str(exposure.column + 1)
    return column if level is None else f"{column}_{exposure.levels.index(level) + 1}"


def _share(count: int, total: int) -> str:
    return f"{count:,}/{total:,} ({percent(count / total) if total else '–'})"

"""A batch's rows, where each is an estimate with its standard error or its limits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from urllib.parse import urlencode

import numpy as np

from ...compute.batch import EstimateRows, wald_columns
from ...compute.coefficient import suggests_separation
from ...compute.inference import Interval, Level
from ...compute.meta import MAX_STUDIES, MIN_STUDIES
from ...compute.reported import published_limits
from ...compute.wald import Wald
from ..base import Note
from ..calculators.beta import OUT_OF_RANGE, SEPARATION
from ..exports import Cell, Json, estimate_json, interval_cells, interval_json, p_cell
from ..headline import Headline
from ..links import level_as_typed, options_query, rows_query
from ..wording import plural
from .rows import RESULT_COLUMNS, NextQuestion, Rows, ShownRow, json_row

_FLAGS = {
    "mismatch": Note(
        "mismatch", "The estimate and SE do not give this row’s own statistic or limits."
    ),
    "asymmetric-interval": Note(
        "asymmetric-interval", "The limits given are not a Wald interval.", is_warning=False
    ),
    "loose-rounding": Note("loose-rounding", "Too few digits were printed: this is rough."),
}
_BLOCK = 10_000


class EstimateResults(Rows):
    def __init__(self, rows: EstimateRows, level: Level, *, are_studies: bool) -> None:
        self.rows, self.level, self._are_studies = rows, level, are_studies
        self.labels, self.errors = rows.labels, rows.errors
        self.extra_headings = ["Effect allele"] if rows.alleles else []
        self._values = wald_columns(rows.betas, rows.ses, level)
        self._notes = {index: [_FLAGS[code]] for index, code in rows.flags.items()}
        self._raised: dict[Note, list[int]] = {}
        self._published = rows.published if level == rows.published_level else {}
        # Only an SE or a coefficient beyond 8 can earn either note.
        for index in np.flatnonzero(np.fmax(rows.ses, np.abs(rows.betas)) > 8).tolist():
            if index not in rows.errors and index not in rows.references:
                wald = self._wald(index)
                self._raise(SEPARATION, index, suggests_separation(wald.log_odds_ratio, wald.se))
                self._raise(OUT_OF_RANGE, index, wald.exceeds_float_range)

    def _raise(self, note: Note, index: int, applies: bool) -> None:
        if applies:
            self._notes.setdefault(index, []).append(note)
            self._raised.setdefault(note, []).append(index)

    def _wald(self, index: int) -> Wald:
        return Wald(float(self.rows.betas[index]), float(self.rows.ses[index]), self.level)

    def _stands_apart(self, index: int) -> bool:
        """Whether a row's own limits differ from Wald's in a way that matters to a reader."""
        if self.rows.flags.get(index) == "asymmetric-interval":
            return True
        lower, upper = self._published[index]
        wald = Interval(*self._values[1:4, index].tolist())
        return published_limits(lower, upper, wald).log10_p is None

    def notes(self) -> list[Note]:
        notes = []
        if count := sum(map(self._stands_apart, self._published)):
            text = (
                f"For {plural(count, 'row')} the limits given stand in place of a Wald interval. A"
                " p-value that could contradict them is left out."
            )
            notes.append(Note("as-published", text, is_warning=False))
        for note, rows in self._raised.items():
            more = f" and {len(rows) - 1:,} more" if len(rows) > 1 else ""
            notes.append(replace(note, text=f"“{self.labels[rows[0]]}”{more}: {note.text}"))
        return notes

    def _allele(self, index: int) -> list[str]:
        return [self.rows.alleles[index]] if self.rows.alleles else []

    def shown(self, index: int) -> ShownRow:
        label, cells = self.labels[index], self._allele(index)
        if index in self.errors:
            return ShownRow(label, cells, error=self.errors[index])
        if index in self.rows.references:
            return ShownRow(label, cells, is_reference=True)
        wald = self._wald(index)
        figures = urlencode({"beta": f"{wald.log_odds_ratio:.12g}", "se": f"{wald.se:.12g}"})
        link = "/beta", f"{figures}&{options_query(self.level, name=label[:80])}"
        notes = self._notes.get(index, [])
        if SEPARATION in notes:
            return ShownRow(
                label, cells, error="Not estimable: the SE suggests separation.", link=link
            )
        if index in self._published:
            limits = published_limits(*self._published[index], wald.interval)
            ends = {"or": wald.odds_ratio, "lower": limits.lower, "upper": limits.upper}
            figures = urlencode({name: f"{value:.12g}" for name, value in ends.items()})
            level = options_query(self.level)
            link = "/reported", f"{figures}&{level}&reported_{level}" if level else figures
            headline = Headline.of(wald.odds_ratio, limits, self.level, "As published")
            return ShownRow(label, cells, headline, link=link, notes=notes)
        return ShownRow(label, cells, Headline.of_wald(wald), link=link, notes=notes)

    def next_questions(self) -> list[NextQuestion]:
        rows = self.rows
        usable = (
            at
            for at in range(len(self.labels))
            if at not in rows.errors and at not in rows.references
        )
        places = list(islice(usable, MAX_STUDIES + 1)) if self._are_studies else []
        if not MIN_STUDIES <= len(places) <= MAX_STUDIES:
            return []
        studies = ({"label": self.labels[at][:80], **rows.as_typed(at)} for at in places)
        given = level_as_typed(rows.published_level or self.level)
        query = rows_query(studies, self.level, reported_level=given)
        return [(f"Pool these {len(places)} studies", "/meta", query)]

    def _numbered_values(self) -> Iterator[tuple[int, tuple[float, ...]]]:
        for start in range(0, len(self.labels), _BLOCK):
            columns = self._values[:, start : start + _BLOCK].tolist()
            yield from enumerate(zip(*columns, strict=True), start)

    def json_rows(self) -> Iterator[Json]:
        for index, (odds_ratio, lower, upper, log10_p, beta, se) in self._numbered_values():
            error = self.errors.get(index)
            figures: Json = {"beta": None, "se": None} if error else {"beta": beta, "se": se}
            result = estimate_json(
                *((None, None) if error else (odds_ratio, Interval(lower, upper, log10_p)))
            )
            result |= {"method": None if error else "wald", **figures}
            if index in self.rows.references:
                figures = {"beta": 0, "se": None}
                result = estimate_json(1, None) | {"method": "reference", **figures}
            elif index in self._published:
                wald = Interval(lower, upper, log10_p)
                result |= interval_json(published_limits(*self._published[index], wald))
                result |= {"method": "as-published", "wald": interval_json(wald)}
            if self.rows.alleles:
                result["effect_allele"] = self.rows.alleles[index]
            yield json_row(self.labels[index], figures, result, self._notes.get(index, []), error)

    def csv_rows(self) -> Iterator[Sequence[Cell]]:
        allele = ["effect_allele"] if self.rows.alleles else []
        yield ["label", *allele, *RESULT_COLUMNS, "beta", "se", "level", "note"]
        level = self.level.percent
        for index, (odds_ratio, lower, upper, log10_p, beta, se) in self._numbered_values():
            names = self.labels[index], *self._allele(index)
            if index in self.errors:
                yield [*names, *[None] * 7, level, self.errors[index]]
            elif index in self.rows.references:
                yield [*names, 1, *[None] * 4, 0, None, level, "reference"]
            elif index in self._published:
                limits = published_limits(*self._published[index], Interval(lower, upper, log10_p))
                codes = ["as-published", *(note.code for note in self._notes.get(index, ()))]
                result = interval_cells(odds_ratio, limits).values()
                yield [*names, *result, beta, se, level, " ".join(codes)]
            else:
                note = (
                    " ".join(n.code for n in self._notes[index]) if index in self._notes else None
                )
                yield [
                    *names,
                    odds_ratio,
                    lower,
                    upper,
                    p_cell(log10_p),
                    log10_p,
                    beta,
                    se,
                    level,
                    note,
                ]

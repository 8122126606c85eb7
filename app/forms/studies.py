"""Forms with a row for each study, given as counts, as a published result or as a coefficient."""

from functools import cached_property
from typing import ClassVar

from ..compute.analysis import AUTO
from ..compute.batch import EstimateRows
from ..compute.inference import Level
from ..compute.meta import MAX_STUDIES, MIN_STUDIES
from ..compute.studies import LARGEST_LOG_ODDS_RATIO, LARGEST_SE, SMALLEST_SE, Study
from ..compute.synthesis import COUNT_METHODS, tables_of
from ..compute.wald import Wald
from ..reading.errors import ReadError
from ..reading.numbers import read_positive, read_real
from ..reading.options import Asker, ChoiceError
from ..reading.published import read_ratio
from ..reading.reader import Outcome
from ..reading.reading import Reading, RowsAre
from ..report.calculators.compare import ComparisonReport
from ..report.calculators.meta.methods import POOLING_METHODS
from ..report.calculators.meta.notes import POOL_COUNTS
from ..report.calculators.meta.report import MetaReport
from .base import Args, swap
from .captions import CaptionFields
from .counts import GroupCounts
from .fields import ChoiceField, CountField, LevelField, TextField, risk_field
from .pasting import short
from .reported import check_interval
from .rows import Texts
from .strata import TableRow, TablesForm, check_exact

KINDS = {
    "counts": tuple("abcd"),
    "totals": ("a", "n1", "c", "n2"),
    "ratio": ("or", "lower", "upper"),
    "beta": ("beta", "se"),
}
_COUNTED = ("counts", "totals")
_KIND_NAMES = {
    "counts": "Counts",
    "totals": "Events, totals",
    "ratio": "Odds ratios",
    "beta": "β and SE",
}
_METHODS = {AUTO: "Automatic"} | {key: method.name for key, method in POOLING_METHODS.items()}
_KIND_CONTENTS = {
    "counts": "each group’s events and non-events",
    "ratio": "an odds ratio and its limits",
    "beta": "a log odds ratio and its SE",
}
_SAID_BY_THE_REPORT = ("asymmetric-interval", "loose-rounding")


def _kinds_in(texts: Texts, blank_kind: str = "") -> list[str]:
    """Events alone fit both kinds of counts, and so follow the kind that a blank row has."""

    def is_filled(*names: str) -> bool:
        return any(texts.get(name, "").strip() for name in names)

    has_totals = not is_filled("b", "d") and (is_filled("n1", "n2") or blank_kind == "totals")
    kinds = "totals" if has_totals else "counts", "ratio", "beta"
    return [kind for kind in kinds if is_filled(*KINDS[kind])]


def _studies_in(reading: Reading, rows: EstimateRows) -> list[Texts]:
    if reading.rows_are is RowsAre.SAME_PEOPLE:
        raise ReadError(
            "These look like the terms of one model. They come from the same people, so they cannot"
            " be pooled or compared here. If they are separate studies, head their names “Study”."
        )
    for at, label in enumerate(rows.labels):
        # The fields check a list's figures themselves, and say which is wrong.
        is_unusable = at in rows.errors and at not in rows.typed
        if is_unusable or at in rows.references or list(rows.as_typed(at)) == ["or"]:
            raise ReadError(f"{label}: {rows.errors.get(at, 'This has no interval. Remove it.')}")
    return [{"label": short(label), **rows.as_typed(at)} for at, label in enumerate(rows.labels)]


class StudyRow(TableRow):
    noun = "Study"

    n1 = CountField("group 1, total")
    n2 = CountField("group 2, total")
    odds_ratio = TextField("odds ratio", read_ratio, inputmode="decimal", name="or")
    lower = TextField("lower limit", read_ratio, inputmode="decimal")
    upper = TextField("upper limit", read_ratio, inputmode="decimal")
    beta = TextField("log odds ratio (β)", read_real)
    se = TextField("standard error", read_positive, inputmode="decimal")

    def __init__(self, number: int, texts: Texts, blank_kind: str) -> None:
        super().__init__(number, texts)
        self.kinds = _kinds_in(texts, blank_kind) or [blank_kind]
        self.kind = self.kinds[0]
        self.names_given = {name for kind in self.kinds for name in KINDS[kind]}
        self.by_name = {field.name: field for field in self.inputs}
        if self.kind == "totals":
            self.groups = [
                GroupCounts(self.a, self.b, self.n1, uses_total=True),
                GroupCounts(self.c, self.d, self.n2, uses_total=True),
            ]
        elif self.kind != "counts":
            self.groups = []
        for field in self.inputs:
            field.is_required = False
            if field.name not in KINDS[self.kind]:
                field.blank = ""

    def fields_of(self, kind: str) -> list[TextField]:
        return [self.by_name[name] for name in KINDS[kind]]

    def texts_as(self, kind: str) -> Texts:
        """Its counts as the other kind of counts, once they are all known."""
        if not self.groups or not all(group.is_known for group in self.groups):
            return self.texts
        (a, b), (c, d) = (group.pair for group in self.groups)
        counts = (a, b, c, d) if kind == "counts" else (a, a + b, c, c + d)
        return {"label": self.label.text} | dict(zip(KINDS[kind], map(str, counts), strict=True))

    def check(self) -> None:
        super().check()
        for kind in self.kinds[1:]:
            next(field for field in self.fields_of(kind) if not field.is_blank).reject(
                "Give each study one way: as counts, as an odds ratio with limits, or as β and SE."
            )
        if self.kind == "ratio":
            check_interval(self.odds_ratio, self.lower, self.upper)

    def check_size(self, study: Study) -> None:
        first, *_, last = self.fields_of(self.kind)
        if study.wald and abs(study.wald.log_odds_ratio) > LARGEST_LOG_ODDS_RATIO:
            first.reject(
                f"A log odds ratio beyond ±{LARGEST_LOG_ODDS_RATIO} is no real result. Check it."
            )
        elif study.wald and not SMALLEST_SE <= study.wald.se <= LARGEST_SE:
            last.reject(
                f"This gives an SE of {study.wald.se:.2g}, outside {SMALLEST_SE:f} to"
                f" {LARGEST_SE:,g}. Check it, or leave the study out."
            )

    def study(self, reported_level: Level, level: Level) -> Study:
        if self.kind in _COUNTED:
            return Study.from_counts(self.table, level)
        figures = tuple(field.data for field in self.fields_of(self.kind))
        if self.kind == "ratio":
            return Study.from_limits(figures, reported_level, level)
        return Study(Wald(figures[0], figures[1], level))


class ResultRow(StudyRow):
    noun = "Result"


class StudiesForm(TablesForm[StudyRow]):
    """`entry` is the kind of a row that is still blank."""

    row_class: ClassVar[type[StudyRow]] = StudyRow
    data_names = tuple(dict.fromkeys(name for names in KINDS.values() for name in names))
    repeated_names = ("label", *data_names)
    asker = Asker.STUDIES
    kind_names = _KIND_NAMES
    surplus_advice = "Remove some"

    entry = ChoiceField("Enter a blank row as", {"": "Like the others"} | _KIND_NAMES)
    reported_level = LevelField("Level of the limits given (%)")

    @property
    def blank_kind(self) -> str:
        if self.entry.data:
            return str(self.entry.data)
        counted = "totals" if "n1" in self.args and "b" not in self.args else "counts"
        filled = [kind for row in self.rows_in(self.args) for kind in _kinds_in(row, counted)[:1]]
        named = [kind for kind in (counted, "ratio", "beta") if KINDS[kind][0] in self.args]
        return (filled or named or ["ratio"])[-1]

    def make_row(self, number: int, texts: Texts) -> StudyRow:
        if number == 1:
            self._blank_kind = self.blank_kind
        return self.row_class(number, texts, self._blank_kind)

    @property
    def has_only_counts(self) -> bool:
        return set(self.kinds_shown) <= set(_COUNTED)

    def other_fields(self, row: StudyRow) -> list[TextField]:
        """The fields that other rows show, and that this one must send too."""
        names = dict.fromkeys(name for kind in self.kinds_shown for name in KINDS[kind])
        return [row.by_name[name] for name in names if name not in KINDS[row.kind]]

    @cached_property
    def kinds_shown(self) -> list[str]:
        return [kind for kind in KINDS if any(kind in row.kinds for row in self.rows)]

    def shown_fields(self, row: StudyRow) -> list[TextField]:
        return row.fields_of(row.kind)

    def belongs_with_files(self, outcome: Outcome) -> bool:
        if outcome.choice.offer.kind == "estimates" and isinstance(outcome.question, ChoiceError):
            raise ReadError(
                "It is not clear what these columns hold. Head them OR, lower and upper, or beta "
                "and SE."
            )
        return super().belongs_with_files(outcome)

    def place(self, reading: Reading, args: Args) -> bool:
        if not isinstance(reading.rows, EstimateRows):
            return super().place(reading, args)
        if len(reading.rows.labels) > self.most:
            raise ReadError(
                f"This has {len(reading.rows.labels):,} {self.plural}. Paste at most {self.most}."
            )
        rows, level = _studies_in(reading, reading.rows), f"{reading.reported_level or 95:g}"
        is_alone = self.write_pasted(args, rows)
        if ratios := sum("or" in row for row in rows):
            others = sum(bool(row["or"].strip()) for row in self.rows_in(args)) > ratios
            if others and level != (args.get("reported_level", "").strip() or "95"):
                raise ReadError(f"These are {level}% limits and the others are not. Use one level.")
            args["reported_level"] = level
        if is_alone:
            args.poplist("assumed")
        kind = _kinds_in(rows[0])[0]
        first = ", ".join(rows[0][name] for name in KINDS[kind])
        self.paste_summary = f"The first line was read as {_KIND_CONTENTS[kind]}: {first}."
        reading.remarks = [r for r in reading.remarks if r.code not in _SAID_BY_THE_REPORT]
        return True

    def check(self) -> None:
        super().check()
        if any(field.errors for field in self.inputs):
            return
        studies = self.studies
        for row, study in zip(self.used, studies, strict=True):
            row.check_size(study)
        if sum(study.wald is not None for study in studies) < MIN_STUDIES:
            row = next(row for row, s in zip(self.used, studies, strict=True) if s.wald is None)
            row.a.reject(
                "This table has an empty row or column, so it has no odds ratio, and fewer than two"
                " are left. Check its counts."
            )

    @property
    def studies(self) -> list[Study]:
        return [row.study(self.reported_level.data, self.level.data) for row in self.used]

    @property
    def names(self) -> list[str]:
        return [row.label.data or "" for row in self.used]

    def rewrite(self, args: Args, action: str) -> None:
        if (kind := action.removeprefix("enter-")) in KINDS:
            args["entry"] = kind
            has_room = any(not _kinds_in(row.texts) for row in self.rows)
            if kind in _COUNTED and set(_COUNTED) - {kind} & set(self.kinds_shown):
                self.write_rows(args, [*(row.texts_as(kind) for row in self.rows), *self.surplus])
            elif not has_room:
                super().rewrite(args, "add")
        elif action == "swap-columns" and "totals" in self.kinds_shown:
            self._swap_events(args)
        # Only counts can be turned round without changing what was published.
        elif not action.startswith("swap") or self.has_only_counts:
            super().rewrite(args, action)

    def _swap_events(self, args: Args) -> None:
        rows = [row.texts_as("counts") for row in self.rows]
        if self.has_only_counts and not any(row.get("n1") or row.get("n2") for row in rows):
            self.write_rows(args, rows)
            swap(args, ("a", "b"), ("c", "d"))
            self.swap_outcome(args)


class MetaForm(StudiesForm, CaptionFields):
    plural, fewest, most = "studies", MIN_STUDIES, MAX_STUDIES

    risk = risk_field()
    method = ChoiceField("Pooling method", _METHODS)

    def check(self) -> None:
        super().check()
        if any(field.errors for field in self.inputs):
            return
        tables = tables_of(self.studies)
        if self.method.data in COUNT_METHODS and len(tables) < len(self.used):
            self.method.reject(
                "This method needs every study’s counts. Choose another, or enter them."
            )
        else:
            check_exact(self.method, tables)

    def rewrite(self, args: Args, action: str) -> None:
        super().rewrite(args, action)
        if action == POOL_COUNTS:
            args["method"] = "mantel-haenszel"

    def report(self) -> MetaReport:
        options = self.level.data, self.risk.data, self.method.data, self.captions
        report = MetaReport(self.studies, self.names, self.labels, *options)
        report.notes[:0] = self.input_notes()
        return report


class CompareForm(StudiesForm):
    asker = Asker.COMPARISON
    row_class = ResultRow
    plural, fewest, most = "results", 2, 2

    def rewrite(self, args: Args, action: str) -> None:
        super().rewrite(args, action)
        if action == "reverse":
            self.write_rows(args, [row.texts for row in reversed(self.rows)])

    def report(self) -> ComparisonReport:
        report = ComparisonReport(self.studies, self.names, self.labels)
        report.notes[:0] = self.input_notes()
        return report

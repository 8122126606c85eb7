"""The form for a published odds ratio."""

import math
from decimal import Decimal

from ..compute.batch import EstimateRows
from ..compute.reported import Reported, Source
from ..compute.wald import LARGEST_LOG
from ..reading.errors import ReadError
from ..reading.numbers import read_positive, read_printed
from ..reading.options import Asker, Options, Remark
from ..reading.published import LONGEST_PHRASE, read_p, read_phrase, read_ratio, read_ratio_alone
from ..reading.reader import read
from ..report.calculators.beta import ONE_UNIT
from ..report.calculators.reported import ReportedReport
from ..report.calculators.reported_alone import ReportedAloneReport
from .base import Args, GroupsForm
from .fields import ChoiceField, LevelField, TextField, risk_field, units_field
from .pasting import paste_note

_REFERENCES = {"0": "As published", "1": "The other group (invert)"}


def _read_se(text: str) -> Decimal:
    read_positive(text)
    return read_printed(text)


def _read_result(text: str) -> tuple[dict[str, str], list[Remark]]:
    """One published result's figures under the names of the fields, and any doubt about it."""
    if alone := read_ratio_alone(text):
        return {"or": alone}, []
    try:
        outcome = read(text[: LONGEST_PHRASE + 1], Options(asker=Asker.PHRASE))
    except ReadError:
        outcome = None
    if outcome and outcome.choice.offer.kind == "estimates":
        reading = outcome.answer()
        rows = reading.rows
        if isinstance(rows, EstimateRows) and len(rows.labels) == 1 and "or" in rows.as_typed(0):
            level = {"reported_level": f"{reading.reported_level or 95:g}"}
            doubts = [remark for remark in reading.remarks if remark.code == "measure-assumed"]
            return rows.typed.get(0) or rows.as_typed(0) | level, doubts
    # The phrase's own reader says best why it is none.
    read_phrase(text)
    raise ReadError("This is not one result. Paste an odds ratio with its limits or its p.")


def check_interval(odds_ratio: TextField, lower: TextField, upper: TextField) -> None:
    if lower.data is None or upper.data is None:
        return
    if lower.data > upper.data:
        lower.reject("The lower limit is above the upper one. Swap them.")
    elif lower.data == upper.data:
        upper.reject("The limits are equal, so they give no SE. Use more decimals.")
    elif odds_ratio.data is not None and not lower.data <= odds_ratio.data <= upper.data:
        odds_ratio.reject(
            f"{odds_ratio.data} lies outside its own limits, {lower.data} to {upper.data}. Check "
            "all three against the source."
        )


class ReportedForm(GroupsForm):
    data_names = ("phrase", "or", "lower", "upper", "p", "se", "or_se")

    phrase = TextField(
        "Paste the result",
        str,
        blank="",
        description="Such as OR 0.81 (95% CI 0.70–0.94)",
    )
    odds_ratio = TextField("Odds ratio", read_ratio, inputmode="decimal", name="or")
    lower = TextField("Lower limit", read_ratio, blank="", inputmode="decimal")
    upper = TextField("Upper limit", read_ratio, blank="", inputmode="decimal")
    reported_level = LevelField("Its level (%)")
    p = TextField("p-value", read_p, blank="", description="Two-sided: 0.023, 1e-12 or <0.001")
    se = TextField(
        "SE of the log odds ratio",
        _read_se,
        blank="",
        inputmode="decimal",
        description="From R, SPSS, SAS, statsmodels, PLINK and Stata’s logit",
    )
    or_se = TextField(
        "SE of the odds ratio itself",
        _read_se,
        blank="",
        inputmode="decimal",
        description="From Stata, where the column beside it is headed “Odds ratio”",
    )
    invert = ChoiceField("Reference group", _REFERENCES)
    units = units_field("an odds ratio")
    risk = risk_field("the reference group as published")

    def __init__(self, args: Args) -> None:
        """A phrase that can be read takes the place of the fields; one that cannot stays put."""
        self._phrase_fault, self._doubts = "", list[Remark]()
        if phrase := args.get("phrase", "").strip():
            try:
                figures, self._doubts = _read_result(phrase)
            except ReadError as error:
                self._phrase_fault = str(error)
            else:
                args = args.copy()
                for name in (*self.data_names, "reported_level"):
                    args.poplist(name)
                args.update(figures)
        super().__init__(args)
        if not self.phrase.is_blank:
            self.odds_ratio.blank = ""

    @property
    def _sources(self) -> list[Source]:
        """What was given, the most informative first."""
        fields: dict[Source, list[TextField]] = {
            "interval": [self.lower, self.upper],
            "se": [self.se],
            "or_se": [self.or_se],
            "p": [self.p],
        }
        return [source for source in fields if not all(field.is_blank for field in fields[source])]

    def check(self) -> None:
        sources = self._sources
        if self._phrase_fault:
            self.phrase.reject(self._phrase_fault)
        if not sources:
            self._check_range()
            return
        if sources[0] == "interval":
            self._check_interval()
        elif sources[:2] == ["se", "or_se"]:
            self.or_se.reject("Only one of the two standard errors is yours. Clear the other.")
        elif sources == ["p"] and self.odds_ratio.data == 1:
            self.p.reject(
                "An odds ratio of exactly 1 has p = 1 whatever its SE, so p says nothing here. "
                "Enter the interval, or the odds ratio with more decimals."
            )
        if (
            not any(field.errors for field in self.inputs)
            and not 1e-100 < self._reported.se < math.inf
        ):
            self.odds_ratio.reject("These values are too close together to give a standard error.")

    def _check_range(self) -> None:
        odds_ratio, units = self.odds_ratio.data, self.units.data
        if odds_ratio and units and abs(math.log(odds_ratio) * units) > LARGEST_LOG:
            self.units.reject("This takes the odds ratio out of range. Enter a smaller step.")

    def _check_interval(self) -> None:
        for limit in self.lower, self.upper:
            if limit.is_blank:
                limit.reject("An interval needs both limits. Enter this one too.")
        check_interval(self.odds_ratio, self.lower, self.upper)

    @property
    def _reported(self) -> Reported:
        source = self._sources[0]
        figures = {
            "interval": (self.lower.data, self.upper.data),
            "se": (self.se.data,),
            "or_se": (self.or_se.data,),
            "p": (self.p.data and self.p.data.value,),
        }[source]
        is_bound = source == "p" and self.p.data.is_bound
        return Reported(self.odds_ratio.data, source, figures, self.reported_level.data, is_bound)

    def report(self) -> ReportedReport | ReportedAloneReport:
        report = self._with_interval() if self._sources else self._alone()
        report.notes[:0] = map(paste_note, self._doubts)
        return report

    def _alone(self) -> ReportedAloneReport:
        return ReportedAloneReport(
            self.odds_ratio.data,
            self.level.data,
            self.labels,
            is_inverted=self.invert.data == "1",
            units=self.units.data,
            risk=self.risk.data,
        )

    def _with_interval(self) -> ReportedReport:
        has_spare_p = "p" in self._sources[1:]
        return ReportedReport(
            self._reported,
            self.level.data,
            self.labels,
            is_inverted=self.invert.data == "1",
            unused=list(self._sources[1:]),
            unused_p=self.p.data.value if has_spare_p else None,
            is_p_bound=has_spare_p and self.p.data.is_bound,
            units=self.units.data,
            risk=self.risk.data,
        )

    def rewrite(self, args: Args, action: str) -> None:
        if action == "invert":
            args["invert"] = "0" if self.invert.data == "1" else "1"
        elif action == ONE_UNIT:
            args.poplist("units")

"""Reasons why exp(β) may not be the odds ratio that its reader expects."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...errors import name_some, quoted
from ...options import Remark
from ...reading import RowsAre
from ...split.sheet import Sheet
from ...words.estimates import STUDY_HEADING, Columns, spelling
from ..columns import SAMPLE_ROWS
from .models import sounds_logistic, text_about

# A formula that drops the intercept, or a model that always prints one if it has one.
_EXPECTS_INTERCEPT = re.compile(
    r"~ *0 *\+|~.*(\+ *0|- *1) *[,)+]|~ *-1|\bnocons|\bnoint\b|Null deviance"
    r"|(?<![A-Za-z] )(?<![A-Za-z])(Logit|Generalized Linear Model) Regression Results",
    re.I,
)
# Such as "age:sex", "race#smoke", "age × sex" and "sex(1) by age", but not "hurt by a parent".
_INTERACTION = re.compile(r"^(?!.* - \S+:\S+$).*\S[:#]\S|\w ?[*×] ?\w|^\S+( by \S+)+$")
_CURVE = re.compile(
    r"\w\.(L|Q|C|Linear|Quadratic|Cubic)(:|$)|\b(poly|ns|bs|rcs|cr|pspline)\(|\[[HD]\.|\w'+$"
)
_OTHER_CONTRASTS = re.compile(r"contr\.(sum|helmert|poly|sdif)")
_TERM_HEADINGS = {
    "term",
    "variable",
    "parameter",
    "predictor",
    "predictors",
    "covariate",
    "characteristic",
    "contrast",
    "factor",
}
_CITED = re.compile(r"[^\W\d]{2}[., (]+(19|20)\d\d[a-c]?\)?$|\bet al\b|^(Study|Trial) ")
_MOST_LABELS_SEARCHED = 5000


@dataclass(frozen=True)
class Model:
    """A baseline is an intercept or thresholds. `is_named` says a heading gave the estimate."""

    sheet: Sheet
    labels: Sequence[str]
    columns: Columns
    has_baseline: bool
    is_named: bool
    is_exponentiated: bool

    @cached_property
    def text(self) -> str:
        return text_about(self.sheet)

    def heading(self, role: str) -> str:
        return self.sheet.header[self.columns[role]] if role in self.columns else ""

    @cached_property
    def rows_are(self) -> RowsAre:
        """Whether the rows are studies or the terms of one model, where anything shows which."""
        heading, labels = spelling(self.heading("label")), self.labels[:SAMPLE_ROWS]
        are_cited = 2 * sum(bool(_CITED.search(label)) for label in labels) > len(labels)
        is_named_so = heading in _TERM_HEADINGS and not are_cited
        if self.has_baseline or "allele" in self.columns or is_named_so:
            return RowsAre.SAME_PEOPLE
        if (
            STUDY_HEADING.fullmatch(heading)
            or self.sheet.spellings & {"yi", "te", "study", "author"}
            or are_cited
        ):
            return RowsAre.STUDIES
        is_printout = "statistic" in self.columns and self.sheet.context.strip()
        return RowsAre.SAME_PEOPLE if is_printout else RowsAre.UNKNOWN

    @property
    def has_terms(self) -> bool:
        """Whether the rows may be a model's terms, and are neither variants nor studies."""
        return "allele" not in self.columns and self.rows_are is not RowsAre.STUDIES

    def terms_like(self, pattern: re.Pattern[str]) -> list[str]:
        labels = self.labels[:_MOST_LABELS_SEARCHED] if self.has_terms else []
        return list(filter(pattern.search, labels))


def model_cautions(model: Model, *, is_in_doubt: bool) -> Iterator[Remark]:
    """`is_in_doubt` says that the measure itself is already queried."""
    if not is_in_doubt and not sounds_logistic(model.sheet):
        yield from _unknown_model(model)
    if not is_in_doubt and not model.has_baseline and _EXPECTS_INTERCEPT.search(model.text):
        yield Remark(
            "no-intercept",
            "This model has no intercept. For a factor’s levels, exp(β) is then each level’s own "
            "odds, not an odds ratio; otherwise the baseline odds are forced to be 1. Unless that "
            "was meant, fit it again with an intercept.",
        )
    yield from _coding_cautions(model)
    yield from _sas_cautions(model)


def _unknown_model(model: Model) -> Iterator[Remark]:
    """A warning where the table has another model's look, and otherwise only a remark."""
    statistic = spelling(model.heading("statistic"))
    if model.sheet.spellings & {"yi", "te"}:
        text = "This kind of column can hold any effect size. It was taken to hold log odds ratios."
        yield Remark("scale-assumed", text)
        return
    has_test = statistic or "expcoef" in model.sheet.spellings
    if "allele" in model.columns:
        rival, is_likely = "a linear model of a measured trait", statistic == "stat"
    elif model.has_terms and not model.has_baseline and has_test:
        rival, is_likely = (
            "a Cox model, which has no intercept and gives hazard ratios",
            "label" in model.columns,
        )
    elif model.is_exponentiated and model.has_baseline:
        return
    elif not model.is_named or statistic in ("stat", "statistic"):
        rival, is_likely = (
            "a linear or another model",
            not model.is_named and not model.has_baseline,
        )
    else:
        return
    text = (
        "Nothing here says what model this is, so it was taken to be logistic. It could equally "
        f"be {rival}; if so, these are not odds ratios."
    )
    yield Remark("model-assumed", text, is_warning=is_likely)


def _coding_cautions(model: Model) -> Iterator[Remark]:
    if products := model.terms_like(_INTERACTION):
        yield Remark(
            "interaction",
            "An interaction term gives a ratio of odds ratios, not an odds ratio: "
            f"{name_some(products)}. Its main effects then hold only where the other variable is "
            "0 or at its reference.",
        )
    if curves := model.terms_like(_CURVE):
        yield Remark(
            "contrast-coding",
            "A polynomial, spline or similar contrast gives no odds ratio between two levels or "
            f"for one unit: {name_some(curves)}. For those, fit the variable as a plain number or "
            "an unordered factor.",
        )
    elif contrast := _OTHER_CONTRASTS.search(model.text):
        text = f"With {contrast[0]}, exp(β) for a factor is not an odds ratio against a reference."
        yield Remark("effect-coding" if contrast[1] == "sum" else "contrast-coding", text)
    # JMP writes Soil[clay], and statsmodels C(soil, Sum)[S.clay].
    brackets = r"\w\[[^\]]+\]" if "probchisq" in model.sheet.spellings else r"\[S\."
    if effects := model.terms_like(re.compile(brackets)):
        yield Remark(
            "effect-coding",
            "This coding compares a level with the average of all levels, so exp(β) for "
            f"{name_some(effects)} is not an odds ratio against a reference. With two levels, the "
            "odds ratio between them is its square. Read the program’s own odds ratios instead.",
        )


def _sas_cautions(model: Model) -> Iterator[Remark]:
    sheet, labels, names = model.sheet, model.labels, model.sheet.spellings
    if modelled := re.search(r"Probability modeled is (.{1,60}?)\.?\s*$", sheet.context, re.M):
        text = (
            f"SAS modelled the odds of {quoted(modelled[1])}. Unless told otherwise it takes the "
            "first level; if that is not your event, every odds ratio is upside down."
        )
        yield Remark(
            "modelled-level", text, is_warning=not re.search(r"=\W*(1|yes)", modelled[1], re.I)
        )
    has_reference_coding = "Class Level Information" in sheet.context and not re.search(
        r"\s-1\s", sheet.context
    )
    levels = [label for label in labels if " " in label] if "prchisq" in names else []
    if levels and not has_reference_coding:
        yield Remark(
            "effect-coding",
            f"By default SAS codes CLASS variables as effects, and exp(β) for {name_some(levels)} "
            "is then not the odds ratio against the reference. Unless the model used PARAM=REF, "
            "read SAS’s Odds Ratio Estimates table instead.",
        )

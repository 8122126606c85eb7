"""A function for each calculator, with its route's parameters. None leaves one out."""

from ..forms.base import CalculatorForm
from ..forms.beta import BetaForm
from ..forms.levels import LevelsForm
from ..forms.matched import MatchedForm
from ..forms.plan import PlanForm
from ..forms.reported import ReportedForm
from ..forms.strata import StrataForm
from ..forms.studies import CompareForm, MetaForm
from ..forms.table import TableForm
from .query import Flag, Value, Values, as_query
from .result import Result


def _answer(form_class: type[CalculatorForm], given: dict[str, object]) -> Result:
    return Result(form_class, as_query(given, form_class.repeated_names))


def table(
    a: Value = None,
    b: Value = None,
    c: Value = None,
    d: Value = None,
    *,
    n1: Value = None,
    n2: Value = None,
    cases: Value = None,
    controls: Value = None,
    percent: Flag = None,
    level: Value = None,
    method: str | None = None,
    design: str | None = None,
    group1: str | None = None,
    group2: str | None = None,
    outcome: str | None = None,
    nonevent: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
) -> Result:
    """The odds ratio of one 2×2 table: a·d / (b·c).

             event   no event   total
    group 1    a        b        n1
    group 2    c        d        n2

    With `cases` and `controls`, `a` and `b` are the exposed among them.
    """
    return _answer(TableForm, locals())


def levels(
    a: Values = None,
    b: Values = None,
    *,
    n: Values = None,
    score: Values = None,
    label: Values = None,
    reference: Value = None,
    ordered: Flag = None,
    level: Value = None,
    design: str | None = None,
    outcome: str | None = None,
    nonevent: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
) -> Result:
    """Three or more groups against the one at position `reference`, counted from 1.

    Each has its events `a`, and its non-events `b` or its total `n`. `p` is Pearson's, and the odds
    ratios are in `to_dict()["rows"]`.
    """
    return _answer(LevelsForm, locals())


def strata(
    a: Values = None,
    b: Values = None,
    c: Values = None,
    d: Values = None,
    *,
    label: Values = None,
    level: Value = None,
    method: str | None = None,
    group1: str | None = None,
    group2: str | None = None,
    outcome: str | None = None,
    nonevent: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
) -> Result:
    """The pooled odds ratio of several 2×2 tables, with a count for each in `a` to `d`."""
    return _answer(StrataForm, locals())


def matched(
    *,
    case_only: Value = None,
    control_only: Value = None,
    both: Value = None,
    neither: Value = None,
    level: Value = None,
    method: str | None = None,
    exposure: str | None = None,
    outcome: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
) -> Result:
    """The odds ratio of matched pairs, counted by which of the two was exposed."""
    return _answer(MatchedForm, locals())


def beta(
    beta: Value = None,
    se: Value = None,
    *,
    p: Value = None,
    lower: Value = None,
    upper: Value = None,
    reported_level: Value = None,
    units: Value = None,
    risk: Value = None,
    level: Value = None,
    predictor: str | None = None,
    name: str | None = None,
    outcome: str | None = None,
) -> Result:
    """The odds ratio from a logistic coefficient, with its `se`, its own limits or its `p`."""
    return _answer(BetaForm, locals())


def reported(
    odds_ratio: Value = None,
    lower: Value = None,
    upper: Value = None,
    *,
    p: Value = None,
    se: Value = None,
    or_se: Value = None,
    phrase: str | None = None,
    reported_level: Value = None,
    invert: Flag = None,
    units: Value = None,
    risk: Value = None,
    level: Value = None,
    group1: str | None = None,
    group2: str | None = None,
    outcome: str | None = None,
) -> Result:
    """A published odds ratio, with its limits, its `p`, the `se` of its log or its own `or_se`.

    Give a figure as text, such as "0.70", to keep a final zero, which says how it was rounded.
    """
    return _answer(ReportedForm, locals())


def compare(
    *,
    a: Values = None,
    b: Values = None,
    c: Values = None,
    d: Values = None,
    n1: Values = None,
    n2: Values = None,
    odds_ratio: Values = None,
    lower: Values = None,
    upper: Values = None,
    beta: Values = None,
    se: Values = None,
    label: Values = None,
    reported_level: Value = None,
    level: Value = None,
    group1: str | None = None,
    group2: str | None = None,
    outcome: str | None = None,
    nonevent: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
    entry: str | None = None,
) -> Result:
    """The ratio of two odds ratios, the first over the second. Each is given as for `meta`."""
    return _answer(CompareForm, locals())


def meta(
    *,
    a: Values = None,
    b: Values = None,
    c: Values = None,
    d: Values = None,
    n1: Values = None,
    n2: Values = None,
    odds_ratio: Values = None,
    lower: Values = None,
    upper: Values = None,
    beta: Values = None,
    se: Values = None,
    label: Values = None,
    reported_level: Value = None,
    level: Value = None,
    method: str | None = None,
    risk: Value = None,
    group1: str | None = None,
    group2: str | None = None,
    outcome: str | None = None,
    nonevent: str | None = None,
    paste: str | None = None,
    assumed: str | None = None,
    entry: str | None = None,
    title: str | None = None,
    axis_label: str | None = None,
    left_label: str | None = None,
    right_label: str | None = None,
) -> Result:
    """The pooled odds ratio of several studies.

    Each is given as counts, as an odds ratio with its limits, or as `beta` and `se`. To mix these,
    leave the others' places None or NaN.
    """
    return _answer(MetaForm, locals())


def plan(
    odds_ratio: Value = None,
    risk: Value = None,
    *,
    power: Value = None,
    n1: Value = None,
    ratio: Value = None,
    level: Value = None,
    design: str | None = None,
) -> Result:
    """The group sizes that detect an odds ratio, or with `n1` the power of a study.

    `to_dict()` has `n1`, `n2` and `power`. The limits are those of a typical such study.
    """
    return _answer(PlanForm, locals())

"""The registry of interval methods for one table.

An entry here puts a method in the form, the comparison, the JSON, the CSV and the methods page.
"""

from dataclasses import dataclass

from ....compute import conditional, fitted, wald
from ....compute.analysis import AUTO
from ....compute.question import IntervalMethod
from ... import sources
from . import snippets


@dataclass(frozen=True, slots=True)
class Method:
    name: str
    compute: IntervalMethod
    definition: str
    agrees_with: str
    # The next two complete "The interval was computed by …, and the p-value by …".
    phrase: str
    test: str
    source: sources.Source
    code: snippets.Writer = snippets.none
    why_absent: str = ""


_TOO_LARGE = (
    "The Baptista–Pike intervals are left out when every cell is above "
    f"{conditional.BAPTISTA_PIKE_MAX_SMALLEST_CELL:,}: the search is slow there, and the exact "
    "interval is all but the same."
)

METHODS = {
    "woolf": Method(
        name="Woolf",
        compute=wald.woolf,
        definition=(
            "A normal interval around the log odds ratio, with the square root of "
            "1/a + 1/b + 1/c + 1/d as its standard error."
        ),
        agrees_with="MedCalc, and a logistic model’s Wald interval",
        phrase="Woolf’s logit method",
        test="the Wald test",
        source=sources.WOOLF,
        code=snippets.woolf,
        why_absent=(
            "Woolf’s method divides by every cell, so it has no interval with a zero. "
            "Choose the exact method instead."
        ),
    ),
    "gart": Method(
        name="Gart",
        compute=wald.gart,
        definition=(
            "Woolf’s interval after adding ½ to all four cells, also known as the "
            "Haldane–Anscombe correction."
        ),
        agrees_with="MedCalc’s interval with a zero cell",
        phrase="Gart’s adjusted logit method, adding 0.5 to each cell",
        test="the Wald test on the adjusted counts",
        source=sources.GART,
        code=snippets.gart,
    ),
    "exact": Method(
        name="Exact",
        compute=conditional.exact,
        definition=(
            "With the totals fixed, each limit is the odds ratio under which a table at "
            "least as extreme as this one has probability α/2."
        ),
        agrees_with=(
            "SciPy; R fisher.test, whose limits can be several percent off; Stata cci with no zero"
            " cell"
        ),
        phrase="the exact conditional method",
        test="doubling the smaller exact tail",
        source=sources.CORNFIELD,
        code=snippets.exact,
    ),
    "midp": Method(
        name="Mid-p",
        compute=conditional.midp,
        definition=(
            "The exact interval with the observed table counted half, which makes it "
            "less conservative."
        ),
        agrees_with="OpenEpi, R epitools",
        phrase="the conditional mid-p method",
        test="doubling the smaller mid-p tail",
        source=sources.LANCASTER,
        code=snippets.midp,
    ),
    "score": Method(
        name="Score",
        compute=fitted.score,
        definition=(
            "Miettinen and Nurminen’s interval: the odds ratios whose fitted table keeps "
            "Pearson’s statistic, times (N − 1)/N, within z²."
        ),
        agrees_with="R PropCIs; ratesci with skew=FALSE, or_bias=FALSE",
        phrase="the Miettinen–Nurminen score method",
        test="the N − 1 chi-square test",
        source=sources.MIETTINEN,
        code=snippets.score,
    ),
    "cornfield": Method(
        name="Cornfield",
        compute=fitted.cornfield,
        definition=(
            "The odds ratios whose fitted table keeps Pearson’s statistic within z², "
            "with no continuity correction."
        ),
        agrees_with="Stata cci, cornfield",
        phrase="Cornfield’s method without continuity correction",
        test="Pearson’s chi-square test",
        source=sources.CORNFIELD,
        code=snippets.cornfield,
    ),
    "profile": Method(
        name="Profile likelihood",
        compute=fitted.profile,
        definition=(
            "The odds ratios whose fitted table keeps the likelihood-ratio statistic within z²."
        ),
        agrees_with="R confint(glm) with no zero cell",
        phrase="profile likelihood",
        test="the likelihood-ratio test",
        source=sources.VENZON,
        code=snippets.profile,
    ),
    "baptista-pike": Method(
        name="Baptista–Pike",
        compute=conditional.baptista_pike,
        definition=(
            "The outermost odds ratios under which the tables no likelier than this one "
            "have a total probability of at least α."
        ),
        agrees_with="R exact2x2 with minlike",
        phrase="the Baptista–Pike exact method",
        test="Fisher’s two-sided exact test",
        source=sources.BAPTISTA,
        why_absent=_TOO_LARGE,
    ),
    "baptista-pike-midp": Method(
        name="Baptista–Pike mid-p",
        compute=conditional.baptista_pike_midp,
        definition=(
            "The Baptista–Pike interval with half the observed table’s probability taken "
            "from the total."
        ),
        agrees_with="Fagerland, Lydersen and Laake’s published tables",
        phrase="the Baptista–Pike mid-p method",
        test="the mid-p version of Fisher’s two-sided test",
        source=sources.FAGERLAND,
        why_absent=_TOO_LARGE,
    ),
}

# These lean on a normal or chi-square approximation.
APPROXIMATE = ("woolf", "gart", "score", "cornfield", "profile")
METHOD_CHOICES = {AUTO: "Automatic: Woolf or exact"} | {k: m.name for k, m in METHODS.items()}
INTERVAL_FUNCTIONS = {key: method.compute for key, method in METHODS.items()}

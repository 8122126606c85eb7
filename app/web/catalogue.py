"""The calculators. A place in `SECTIONS` gives one its routes, its tab and its examples."""

from dataclasses import dataclass
from urllib.parse import urlencode

from ..forms.base import QueryForm, TwinForm
from ..forms.batch import BatchForm
from ..forms.beta import BetaForm
from ..forms.classroom import CoverageForm, OddsAndRiskForm
from ..forms.levels import LevelsForm
from ..forms.matched import MatchedForm
from ..forms.plan import PlanForm
from ..forms.practice import PracticeForm, SheetForm
from ..forms.reported import ReportedForm
from ..forms.strata import StrataForm
from ..forms.studies import CompareForm, MetaForm
from ..forms.table import TableForm


@dataclass(frozen=True, slots=True)
class Example:
    name: str
    summary: str
    query: str


def example(name: str, summary: str, /, **values: object) -> Example:
    return Example(name, summary, urlencode(values, doseq=True))


@dataclass(frozen=True, slots=True)
class FormPage:
    path: str
    tab: str
    title: str
    form: type[QueryForm]
    examples: tuple[Example, ...] = ()

    @property
    def key(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def template(self) -> str:
        return f"learn/{self.key}.html" if self.path.startswith("/learn/") else f"{self.key}.html"


@dataclass(frozen=True, slots=True)
class Calculator(FormPage):
    """A page with JSON, CSV and SVG twins. `schema` names its reply in the OpenAPI document."""

    form: type[TwinForm]
    schema: str = "Estimate"


TABLE = Calculator(
    "/table",
    "A 2×2 table",
    "Odds ratio from a 2×2 table",
    TableForm,
    (
        example("The textbook table", "60 of 100 against 30 of 100", a=60, b=40, c=30, d=70),
        example(
            "Cases and controls",
            "70 of 100 cases and 60 of 200 controls smoked",
            **{"a": 70, "cases": 100, "b": 60, "controls": 200},
            group1="smokers",
            group2="non-smokers",
        ),
        example(
            "A small trial",
            "7 of 34 against 1 of 34: too few for the usual formula",
            **{"a": 7, "b": 27, "c": 1, "d": 33},
            group1="the drug arm",
            group2="the placebo arm",
            outcome="nausea",
        ),
        example(
            "A zero cell",
            "0 of 16 against 15 of 72: an interval with one open end",
            **{"a": 0, "b": 16, "c": 15, "d": 57},
            group1="vaccinated staff",
            group2="unvaccinated staff",
            outcome="infection",
        ),
    ),
)
LEVELS = Calculator(
    "/levels",
    "Several groups",
    "Odds ratios for several groups",
    LevelsForm,
    (
        example(
            "Three doses",
            "Ordered groups, with a test for trend",
            label=["Placebo", "Low dose", "High dose"],
            a=[22, 35, 48],
            b=[88, 70, 52],
            ordered=1,
            outcome="relief",
        ),
        example(
            "Cases and controls",
            "Four kinds of work, in no order",
            label=["Office", "Farm", "Factory", "Mine"],
            a=[41, 26, 38, 15],
            b=[118, 62, 55, 11],
            design="case-control",
        ),
    ),
    schema="Groups",
)
BETA = Calculator(
    "/beta",
    "A coefficient",
    "Odds ratio from a model’s coefficient",
    BetaForm,
    (
        example(
            "A yes/no predictor",
            "β 0.7946 with SE 0.1889",
            beta=0.7946,
            se=0.1889,
            name="smoking",
            predictor="yes-no",
            outcome="disease",
        ),
        example(
            "Per ten years",
            "β 0.0575 a year, rescaled to a decade",
            beta=0.0575,
            se=0.0096,
            units=10,
            name="age",
            outcome="disease",
        ),
        example("A model that failed", "β 21.94 with SE 1879: separation", beta=21.94, se=1879.42),
    ),
)
REPORTED = Calculator(
    "/reported",
    "One result",
    "Work back from a published odds ratio",
    ReportedForm,
    (
        example(
            "With its interval", "0.81 (0.70 to 0.94)", **{"or": 0.81}, lower="0.70", upper=0.94
        ),
        example("With only a p", "0.85, p = 0.023", **{"or": 0.85}, p=0.023),
        example("From Stata", "3.425 with Std. err. 1.771", **{"or": 3.425}, or_se=1.771),
    ),
)
KIDNEY_STONES = example(
    "Simpson’s paradox",
    "Kidney-stone treatments (Charig and others, 1986)",
    label=["Small stones", "Large stones"],
    a=[81, 192],
    b=[6, 71],
    c=[234, 55],
    d=[36, 25],
    group1="open surgery",
    group2="keyhole surgery",
    outcome="success",
)
STRATA = Calculator(
    "/strata",
    "Strata",
    "Pooled odds ratio from several tables",
    StrataForm,
    (
        KIDNEY_STONES,
        example(
            "Strata that disagree",
            "Berkeley’s 1973 admissions (Bickel and others, 1975)",
            label=[f"Department {letter}" for letter in "ABCDEF"],
            a=[512, 353, 120, 138, 53, 22],
            b=[313, 207, 205, 279, 138, 351],
            c=[89, 17, 202, 131, 94, 24],
            d=[19, 8, 391, 244, 299, 317],
            group1="men",
            group2="women",
            outcome="admission",
        ),
    ),
)
MATCHED = Calculator(
    "/matched",
    "Matched pairs",
    "Odds ratio from matched pairs",
    MatchedForm,
    (
        example(
            "A case-control study",
            "45 against 18 discordant pairs",
            **{"both": 27, "case_only": 45, "control_only": 18, "neither": 110},
            exposure="smoking",
            outcome="the disease",
        ),
        example(
            "Few pairs",
            "8 against 3: an exact interval",
            both=8,
            case_only=8,
            control_only=3,
            neither=8,
        ),
    ),
)
MISLEADING_PAIR = example(
    "Only one is significant",
    "Yet the two odds ratios are much alike",
    label=["Younger", "Older"],
    **{"or": ["1.80", "1.60"]},
    lower=["1.20", "0.80"],
    upper=["2.70", "3.20"],
)
COMPARE = Calculator(
    "/compare",
    "Compare two",
    "Do two odds ratios differ?",
    CompareForm,
    (
        example(
            "Men and women",
            "2.40 (1.50 to 3.84) against 1.30 (0.90 to 1.88)",
            label=["men", "women"],
            **{"or": ["2.40", "1.30"]},
            lower=["1.50", "0.90"],
            upper=["3.84", "1.88"],
        ),
        MISLEADING_PAIR,
    ),
)
BCG_TRIALS = example(
    "The BCG trials",
    "13 trials of a tuberculosis vaccine (Colditz and others, 1994)",
    label=[
        "Aronson 1948",
        "Ferguson 1949",
        "Rosenthal 1960",
        "Hart 1977",
        "Frimodt-Moller 1973",
        "Stein 1953",
        "Vandiviere 1973",
        "TPT Madras 1980",
        "Coetzee 1968",
        "Rosenthal 1961",
        "Comstock 1974",
        "Comstock 1969",
        "Comstock 1976",
    ],
    a=[4, 6, 3, 62, 33, 180, 8, 505, 29, 17, 186, 5, 27],
    b=[119, 300, 228, 13536, 5036, 1361, 2537, 87886, 7470, 1699, 50448, 2493, 16886],
    c=[11, 29, 11, 248, 47, 372, 10, 499, 45, 65, 141, 3, 29],
    d=[128, 274, 209, 12619, 5761, 1079, 619, 87892, 7232, 1600, 27197, 2338, 17825],
    group1="BCG",
    group2="control",
    outcome="tuberculosis",
)
META = Calculator(
    "/meta",
    "Pool several",
    "Pool the odds ratios of several studies",
    MetaForm,
    (
        BCG_TRIALS,
        example(
            "Published results",
            "Four invented studies that agree",
            label=["North", "South", "East", "West"],
            **{"or": ["1.50", "1.42", "1.61", "1.55"]},
            lower=["1.10", "0.95", "1.20", "1.01"],
            upper=["2.05", "2.12", "2.16", "2.38"],
        ),
    ),
)
PLAN = Calculator(
    "/plan",
    "Planning a study",
    "How many people do I need?",
    PlanForm,
    (
        example(
            "A cohort", "An odds ratio of 2, where 30% have the event", **{"or": 2}, risk="30%"
        ),
        example(
            "Cases and controls",
            "Three controls a case, and a rare exposure",
            **{"or": 1.5},
            risk="5%",
            ratio=3,
            power=90,
            design="case-control",
        ),
        example(
            "The power of a trial",
            "With 100 in each arm",
            **{"or": 0.5},
            risk="40%",
            n1=100,
            design="trial",
        ),
    ),
)

DEMONSTRATIONS = (
    Calculator("/learn/coverage", "", "What 95% means", CoverageForm, schema="Coverage"),
    Calculator("/learn/odds-and-risk", "", "Odds are not risks", OddsAndRiskForm, schema="Risks"),
)
BATCH = FormPage("/batch", "A file or printout", "Odds ratios from a file or a printout", BatchForm)
PRACTICE = FormPage("/learn/practice", "", "Practice", PracticeForm)
SHEET = FormPage("/learn/practice/sheet", "", "Odds ratio problem sheet", SheetForm)

# More calculators must not mean more choices: each joins one of these.
SECTIONS: dict[str, tuple[FormPage, ...]] = {
    "Counts": (TABLE, LEVELS, STRATA, MATCHED),
    "A coefficient": (BETA,),
    "Published results": (REPORTED, COMPARE, META),
    "A file or printout": (BATCH,),
    "Planning a study": (PLAN,),
}
CALCULATORS = tuple(
    page for pages in SECTIONS.values() for page in pages if isinstance(page, Calculator)
)
WITH_TWINS = (*CALCULATORS, *DEMONSTRATIONS)
EMBEDDABLE = (*CALCULATORS, BATCH, *DEMONSTRATIONS, PRACTICE)

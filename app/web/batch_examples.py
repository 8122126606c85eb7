"""Invented inputs that show what the batch page reads."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class BatchExample:
    name: str
    summary: str
    values: dict[str, str]


_MODEL = """\
Coefficients:
             Estimate Std. Error z value Pr(>|z|)
(Intercept)  -3.91204    0.61250  -6.387 1.69e-10 ***
age           0.04120    0.00985   4.183 2.88e-05 ***
smoker        0.86310    0.20140   4.286 1.82e-05 ***
exercise     -0.47250    0.19870  -2.378   0.0174 *
regionCoast   0.12840    0.23310   0.551   0.5817
"""
_STUDIES = """\
Study,Events treatment,Total treatment,Events control,Total control
Northfield,18,120,31,118
Eastgate,42,310,61,305
Southport,2,40,7,41
Westbury,25,150,27,148
"""
# Each guest's pie, salad and drink, and how many such guests fell ill and stayed well.
_GUESTS = {
    "Yes,Yes,Juice": (9, 4),
    "Yes,No,Juice": (8, 3),
    "Yes,Yes,None": (7, 5),
    "Yes,No,Milk": (10, 4),
    "No,Yes,Milk": (3, 11),
    "No,No,None": (4, 13),
    "No,Yes,Juice": (2, 9),
    "No,,None": (1, 3),
}
_RECORDS = "Pie,Salad,Drink,Ill\n" + "".join(
    f"{meal},{'Yes' if turn < ill else 'No'}\n"
    for turn in range(max(map(sum, _GUESTS.values())))
    for meal, (ill, well) in _GUESTS.items()
    if turn < ill + well
)

EXAMPLES = {
    "model": BatchExample(
        "Model output", "From R, Stata, SPSS, SAS or statsmodels", {"text": _MODEL}
    ),
    "studies": BatchExample(
        "A sheet of studies", "Counts, β and SE, or OR and limits", {"text": _STUDIES}
    ),
    "records": BatchExample(
        "One row a person",
        "Every exposure against one outcome",
        {"text": _RECORDS, "outcome": "Ill"},
    ),
}

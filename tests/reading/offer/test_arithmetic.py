"""Columns are known by the identities between them, whatever stands over them."""

import math
import random
from statistics import NormalDist

import pytest

from fourfold.reading.errors import ReadError
from fourfold.reading.offer.estimates.trials import Trials
from tests.reading.reader import codes, read

Z95 = NormalDist().inv_cdf(0.975)
COLUMNS = {
    "b": lambda b, se: b,
    "se": lambda b, se: se,
    "z": lambda b, se: b / se,
    "chi": lambda b, se: (b / se) ** 2,
    "p": lambda b, se: 2 * NormalDist().cdf(-abs(b / se)),
    "or": lambda b, se: math.exp(b),
    "or_se": lambda b, se: math.exp(b) * se,
    "low": lambda b, se: b - Z95 * se,
    "high": lambda b, se: b + Z95 * se,
    "or_low": lambda b, se: math.exp(b - Z95 * se),
    "or_high": lambda b, se: math.exp(b + Z95 * se),
}
# As programs print them. The first group holds enough to settle every column.
FULL = [
    "b se z p",
    "b se z p low high",
    "b se chi p or",
    "b se chi p or or_low or_high",
    "or or_se z p or_low or_high",
    "or se z p or_low or_high",
    "b or se z p",
]
SPARSE = [
    "b se",
    "b se z",
    "b se p",
    "or or_low or_high",
    "b low high",
    "or z p",
    "b or se",
    "or p",
]


def disguised(seed, layouts):
    """A table with its columns shuffled under nonsense, and the true β and SE of each row."""
    chance = random.Random(seed)
    names = chance.choice(layouts).split()
    names += ["junk"] * chance.randrange(2)
    chance.shuffle(names)
    truth = [(chance.gauss(0, 0.7), chance.uniform(0.15, 0.6)) for _ in range(chance.randint(1, 7))]
    digits, separator = chance.choice((3, 4, 6)), chance.choice(("\t", ",", ";", " | ", None))

    def cell(name, row):
        text = f"{COLUMNS[name](*row) if name in COLUMNS else chance.random():.{digits}f}"
        return text.replace(".", ",") if separator == ";" else text

    rows = [["".join(chance.choices("жщфюq", k=5)) for _ in range(len(names) + 1)]]
    rows += [[f"term {chr(97 + n)}", *(cell(c, row) for c in names)] for n, row in enumerate(truth)]
    lines = (
        separator.join(row) if separator else "".join(f"{cell:>11}" for cell in row) for row in rows
    )
    return "\n".join(lines), truth


def is_read_rightly(text, truth):
    """False for a question. A wrong number fails the test."""
    try:
        reading = read(text)
    except ReadError:
        return False
    assert reading.kind == "estimates", text
    assert reading.rows.labels == [f"term {chr(97 + n)}" for n in range(len(truth))], text
    for index, (beta, se) in enumerate(truth):
        if index not in reading.rows.errors:
            assert reading.rows.betas[index] == pytest.approx(beta, abs=0.01), text
            assert reading.rows.ses[index] == pytest.approx(se, rel=0.03), text
    return True


def test_shuffled_columns_under_nonsense_give_the_right_rows():
    tables = [disguised(seed, FULL) for seed in range(120)]
    results = [(is_read_rightly(*table), len(table[1])) for table in tables]
    assert all(is_read for is_read, rows in results if rows > 2)


def test_too_few_columns_give_a_question_and_never_a_wrong_number():
    assert {is_read_rightly(*disguised(seed, SPARSE)) for seed in range(200)} == {True, False}


def test_swapped_headings_are_overruled_with_a_warning():
    text = "term,beta,z,se,p\nx,0.500,0.250,2.000,0.0455\ny,0.900,0.300,3.000,0.0027"
    reading = read(text)
    assert list(reading.rows.ses) == [0.25, 0.3]
    assert "mismatch" in codes(reading)


def test_a_column_that_fits_coarse_figures_by_chance_is_not_used():
    rows = read("term,beta,se,score\nx,0.2,0.05,4.1983").rows
    assert (rows.betas[0], rows.ses[0]) == (0.2, 0.05)


def test_an_unstated_level_is_found_from_the_other_columns():
    text = "term,OR,lower,upper,z\nx,2.000,1.221,3.276,2.310\ny,0.500,0.360,0.695,-3.466"
    reading = read(text)
    assert (reading.reported_level, codes(reading)) == (90, {"level-assumed"})
    assert list(reading.rows.ses) == pytest.approx([0.3, 0.2], rel=2e-3)


@pytest.mark.parametrize(
    "test", ["z\nx,2.0000,2.3105", "chisq\nx,2.0000,5.3384", "p\nx,2.0000,0.020861"]
)
def test_an_odds_ratio_with_only_its_test(test):
    reading = read(f"term,OR,{test}")
    assert reading.rows.ses[0] == pytest.approx(0.3, rel=1e-4)
    assert codes(reading) == {"se-from-test"}


def test_a_test_that_cannot_give_an_se_says_why():
    errors = read("term,OR,p\na,2.10,<0.001\nb,1.00,0.99\nc,2.10,0.000\nd,2.10,1e-400").rows.errors
    assert sorted(errors) == [0, 1, 2]
    assert "exact p" in errors[0]
    with pytest.raises(ReadError, match="a z or a chi-square"):
        read("term,OR,STAT\nx,2.00,2.31")


def test_records_in_which_one_column_is_a_ratio_stay_records():
    chance = random.Random(1)
    people = [(chance.uniform(50, 90), chance.uniform(2, 4)) for _ in range(40)]
    rows = [f"{n % 2},{n // 2 % 2},{w:.1f},{h:.3f},{w / h:.2f}" for n, (w, h) in enumerate(people)]
    with pytest.raises(ReadError, match="outcome column"):
        read("\n".join(["smoker,ill,kg,height2,bmi", *rows]))


def test_many_unknown_tables_get_only_so_much_searching(monkeypatch):
    searched = []
    monkeypatch.setattr(Trials, "every", lambda trials, _: searched.append(trials) or [])
    header = "\t".join(f"q{letter}" for letter in "abcdefghijklmnop")
    tables = (f"title\n{header}\n" + "\t".join([f"{n}.5"] * 16) for n in range(60))
    with pytest.raises(ReadError):
        read("\n\n".join(tables))
    assert len(searched) == 3

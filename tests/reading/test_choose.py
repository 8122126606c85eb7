"""Which table of a log is read, and as what."""

import doctest

import pytest

from fourfold.reading import reader, sums
from fourfold.reading.errors import ReadError
from fourfold.reading.options import Asker, ChoiceError
from tests.helpers import Page
from tests.reading.reader import INPUTS, cells, read


def text_of(*names):
    return "\n\n".join((INPUTS / name).read_text(encoding="utf-8") for name in names)


@pytest.mark.parametrize("module", [reader, sums])
def test_the_examples_in_docstrings_are_true(module):
    assert tuple(doctest.testmod(module)) == (0, 1)


@pytest.mark.parametrize("model", ["printouts/r_glm_factor.txt", "whole/stata_full.txt"])
@pytest.mark.parametrize(
    "before",
    ["whole/lm.txt", "whole/pois.txt", "printouts/r_coxph_summary.txt", "counts/stata_cc.txt"],
)
def test_the_logistic_model_is_chosen_from_a_log(before, model):
    alone, in_log = read(text_of(model)), read(text_of(before, model))
    assert repr(in_log.rows) == repr(alone.rows)
    assert "not-logistic" not in in_log.codes


def test_a_report_is_read_past_its_markdown_table():
    table = (
        "| Term | B | S.E. |\n|---|---|---|\n| Shade | 0.312 | 0.121 |\n\nSome words.\nAnd more."
    )
    text = f"{table}\n\n{text_of('r_glm.txt')}"
    assert (read(text).rows.labels, read(text, part=2).rows.labels[0]) == (["Shade"], "age")


@pytest.mark.parametrize(("gap", "is_same_model"), [(7, True), (8, False)])
def test_a_table_close_under_another_is_of_the_same_model(gap, is_same_model):
    table = "      Estimate Std. Error z value\ndose     0.500      0.250   2.000\n"
    text = f"family = poisson\n{table}" + "\n" * gap + table.replace("Estimate", "    Coef")
    assert ("not-logistic" in read(text, part=2).codes) == is_same_model


def test_sas_estimates_stay_when_its_odds_ratios_show_reference_coding():
    assert read(text_of("sas.txt")).scale == "log"
    coded = text_of("reading/sas_effect_coding.txt")
    assert (read(coded).scale, read(coded).codes) == ("or", set())
    assert "effect-coding" in read(coded.partition("Odds Ratio")[0]).codes


def test_the_tests_of_r_give_their_estimates():
    text = text_of("reading/fisher_test.txt").replace("\nodds ratio", "\ncommon odds ratio")
    assert read(text).rows.as_typed(0) == {
        "or": "4.508026",
        "lower": "1.968962",
        "upper": "10.709068",
    }
    with pytest.raises(ReadError):
        read(text.replace("common odds ratio", "mean of x"))


def test_pairs_one_to_a_row_are_never_answered_as_unpaired(client):
    text = text_of("reading/pairs_one_row_each.tsv")
    assert (
        "matched pairs" in client.post("/batch.json", data={"text": text}).json["errors"]["text"][0]
    )
    page = client.post("/batch", data={"text": text}, follow_redirects=True)
    assert (page.request.path, Page(page).by_id("case_only")["value"]) == ("/matched", "24")
    assert "looks-paired" in read(text, exposure="Case", outcome="Control").codes
    long = "pair,ill,smokes\n" + "".join(f"{n // 2},{n % 2},{n % 3 % 2}\n" for n in range(12))
    assert "looks-paired" in read(long, exposure="smokes", outcome="ill").codes


@pytest.mark.parametrize(("others", "is_read"), [(2, True), (3, False)])
def test_a_reading_must_explain_half_of_its_table(others, is_read):
    rows = [["", "Yes", "No"], ["Drug", "10", "20"], ["Placebo", "30", "45"]]
    extras = [["Qa", "Qb", "Qc"], ["7.31", "0.17", "55.2"], ["2.94", "8.80", "13.6"]]
    text = "\n".join(
        "\t".join(row + extra[:others]) for row, extra in zip(rows, extras, strict=True)
    )
    if is_read:
        assert (cells(read(text)), read(text).codes) == ([(10, 20, 30, 45)], {"unused-columns"})
    else:
        with pytest.raises(ReadError):
            read(text)


@pytest.mark.parametrize(("upper", "is_read"), [("2.4", True), ("2.6", False)])
def test_three_bare_figures_are_a_result_only_if_they_are_nearly_centred(upper, is_read):
    text = f"Smith 1.5 1.0 {upper}"
    try:
        found = read(f"{text}\n{text.replace('Smith', 'Jones')}").rows.labels
    except ReadError:
        found = []
    assert found == (["Smith", "Jones"] if is_read else [])


@pytest.mark.parametrize(("values", "option"), [(12, "outcome"), (13, "kind")])
def test_a_column_of_up_to_twelve_values_is_one_of_categories(values, option):
    text = "name,ward,ill\n" + "".join(f"p{n},w{n % values},{'ny'[n % 2]}\n" for n in range(60))
    with pytest.raises(ChoiceError) as asked:
        read(text)
    assert asked.value.option == option


def test_the_page_breaks_the_tie_over_bare_counts():
    text = "A 10 90 20 80\nB 15 85 25 75\nC 5 95 9 91"
    assert cells(read(text, asker=Asker.COUNTS))[:2] == [(10, 90, 20, 80), (15, 85, 25, 75)]
    with pytest.raises(ReadError):
        read(text)


@pytest.mark.parametrize("text", ["$FL2 12 80", "PK\x03\x04 1 2", "%PDF 1 2"])
def test_pasted_text_is_never_taken_for_a_file(text):
    assert reader.split_input(text, reader.Options(), reader.WEB_LIMITS).pages[0].lines == [text]

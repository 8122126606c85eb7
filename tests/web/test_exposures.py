"""A sheet of records as a paper's table. The counts to expect are pandas's."""

import csv
import io
from xml.etree import ElementTree

import pandas as pd
import pytest
from scipy.stats.contingency import odds_ratio
from werkzeug.datastructures import MultiDict

from tests.helpers import HOSTILE_LABELS, Page, note_codes
from tests.reading.reader import INPUTS

PICNIC = (INPUTS / "picnic.csv").read_text(encoding="utf-8")
FRAME = pd.read_csv(io.StringIO(PICNIC), keep_default_na=False)
TWO = "x,y,ill\n" + "F,yes,yes\nF,no,no\nM,yes,no\nM,no,yes\nM,no,no\n" * 9


def send(client, suffix=".json", text=PICNIC, **fields):
    return client.post(f"/batch{suffix}", data={"text": text, "outcome": "ill", **fields})


def exposures(reply):
    return [row["exposure"] for row in reply.json["rows"]]


def note(reply, code):
    return next(each["text"] for each in reply.json["notes"] if each["code"] == code)


def test_every_row_has_the_counts_of_its_own_cross_tab(client):
    rows = send(client).json["rows"]
    assert len(rows) == 5
    for row in rows:
        counts = pd.crosstab(FRAME[row["exposure"]], FRAME["ill"])[["Yes", "No"]]
        cells = [*counts.loc[row["exposed"]], *counts.loc[row["unexposed"]]]
        assert list(row["input"].values()) == cells
        assert row["missing"] == sum(FRAME[row["exposure"]] == "")


@pytest.mark.parametrize(
    ("cell", "name", "reason"),
    [
        (lambda n: n + 1, "", "identifier"),
        (lambda n: f"P{7 * n}", "code", "identifier"),
        (lambda n: 1000 + n // 2, "Patient ID", "identifier"),
        (lambda n: 20 + n % 9, "age", "need a model"),
        (lambda n: n / 7, "bmi", "need a model"),
        (lambda n: f"town {n % 13}", "town", "too many"),
        (lambda n: "A", "site", "fewer than two"),
        (lambda n: "", "blank", "fewer than two"),
        (lambda n: n % 7, "rating", None),
        (lambda n: f"town {n % 12}", "town", None),
        (lambda n: int(n > 250), "late", None),
    ],
)
def test_a_column_is_used_or_named_with_its_reason(client, cell, name, reason):
    text = f"{name},x,ill\n" + "".join(f"{cell(n)},{n % 2},{n % 3 % 2}\n" for n in range(300))
    reply = send(client, text=text)
    if reason:
        assert exposures(reply) == ["x"]
        assert reason in note(reply, "unused-columns").partition(f"“{name or 'Column 1'}”:")[2]
    else:
        assert (exposures(reply)[0], "unused-columns" in note_codes(reply.json)) == (name, False)


@pytest.mark.parametrize(
    ("fields", "option", "said"),
    [
        ({"exposure": "age"}, "exposure", "need a model"),
        ({"exposure": ["age", "id"]}, "exposure", "no exposure to compare"),
        ({"exposure": "-"}, "exposure", "at least one"),
        ({"exposure": ["rice", "soup"]}, "exposure", "no column “soup”"),
        ({"exposure": ["rice", "ill"]}, "outcome", "already in use"),
        ({"outcome": "age"}, "outcome", "such as yes or no"),
        ({"stratum": "water"}, "exposure", "one exposure"),
        ({"reference": "water=Wine"}, "reference", "no value “Wine”"),
        ({"reference": "Tap"}, "reference", "names no column"),
        ({"method": "best"}, "method", "not a choice"),
    ],
)
def test_what_cannot_be_done_is_said_on_the_page_too(client, fields, option, said):
    assert said in send(client, **fields).json["errors"][option][0]
    page = Page(send(client, "", **fields))
    assert said in page.text
    assert page.by_id(option)


@pytest.mark.parametrize(("count", "status"), [(200, 200), (201, 400)])
def test_the_limit_on_exposures(client, count, status):
    rows = (",".join([str(n % 2)] * count + [str(n // 2 % 2)]) for n in range(20))
    text = "\n".join([",".join([*(f"v{n}" for n in range(count)), "ill"]), *rows])
    assert send(client, text=text).status_code == status


def test_a_reference_is_assumed_aloud_and_can_be_changed(client):
    assumed = send(client, text=TWO)
    assert "“F” for “x”" in note(assumed, "group-order-assumed")
    chosen = send(client, text=TWO, reference=["x=m", "y=yes"])
    assert "group-order-assumed" not in note_codes(chosen.json)
    assert [row["odds_ratio"] for row in assumed.json["rows"]] == pytest.approx([1 / 2, 2])
    assert [row["odds_ratio"] for row in chosen.json["rows"]] == pytest.approx([2, 1 / 2])


def test_a_list_with_frequencies_leaves_their_column_out(client):
    text = "x,y,ill,n\n" + "".join(f"{n // 4},{n // 2 % 2},{n % 2},{n + 5}\n" for n in range(8))
    assert [list(row["input"].values()) for row in send(client, text=text).json["rows"]] == [
        [22, 20, 14, 12],
        [20, 18, 16, 14],
    ]


def test_rows_of_answers_are_never_taken_for_a_header(client):
    answers = (",".join("Yes" if n >> bit & 1 else "No" for bit in range(5)) for n in range(32))
    reply = send(client, text="\n".join(["pie,tea,egg,ham,ill", *answers]))
    assert [list(row["input"].values()) for row in reply.json["rows"]] == [[8] * 4] * 4


def test_the_page_is_laid_out_as_a_journal_does(client):
    text = Page(send(client, "")).text
    assert "water0None22/64(34.4%)1(reference)" in text.replace(" ", "")
    assert "Yes57/83(68.7%)6.31(3.30to12.09)<0.001" in text.replace(" ", "")
    assert text.count("crude") == text.count("multiplicity") == 1
    assert "Pool" not in text
    assert "whole calculation" not in text


def test_a_case_control_study_gives_the_exposed_among_each(client):
    text = Page(send(client, "", design="case-control")).text
    assert "Cases, n/N (%)" in text
    assert "Tap35/82(42.7%)27/98(27.6%)2.47" in text.replace(" ", "")


def test_one_method_holds_for_every_row(client):
    for row in send(client, method="exact").json["rows"]:
        a, b, c, d = row["input"].values()
        limits = odds_ratio([[a, b], [c, d]]).confidence_interval()
        assert (row["method"], row["lower"]) == ("exact", pytest.approx(limits.low))


@pytest.mark.parametrize("method", ["auto", "woolf", "gart", "midp", "baptista-pike"])
def test_a_row_and_the_calculator_it_links_to_agree(client, method):
    text = "x,y,ill\n" + "1,1,1\n" * 3 + "0,1,1\n0,0,1\n0,1,0\n0,0,0\n" * 9
    page = Page(send(client, "", text, method=method))
    assert ("†" in page.text) == (method == "auto")
    links = [link["href"] for link in page.find("a") if link["href"].startswith("/table?")]
    for row, link in zip(send(client, text=text, method=method).json["rows"], links, strict=True):
        alone = client.get(link.replace("?", ".json?")).json
        for key in "odds_ratio", "lower", "upper", "p", "method", "adjusted_odds_ratio":
            assert row.get(key) == alone[key]


def test_the_csv_of_a_list_names_each_exposure(client):
    rows = csv.DictReader(io.StringIO(send(client, ".csv").data.decode("utf-8-sig")))
    assert [(r["exposure"], r["exposed"], r["unexposed"]) for r in rows][-1] == (
        "water",
        "Tap",
        "None",
    )


def test_menus_change_and_swap_roles(client):
    changes = ["outcome>exposure>ill", "exposure>outcome>rice", "exposure>>salad"]
    reply = send(client, exposure=["rice", "salad", "custard"], change=changes, event="No")
    assert exposures(reply) == ["custard", "ill"]
    assert reply.json["reading"]["categories"]["event"] == "Yes"


def test_menus_make_an_unknown_table_readable(client):
    text = "Navn;p;q;r;s\nAlfa;12;100;20;98\nBeta;3;40;9;41"
    page = Page(client.post("/batch", data={"text": text}))
    changes = ["whole>a>p", "whole>n1>q", "whole>c>r", "whole>n2>s"]
    assert set(changes) <= {option.get("value") for option in page.find("option")}
    reply = client.post("/batch.json", data={"text": text, "change": changes})
    assert reply.json["rows"][0]["input"] == {"a": 12, "b": 88, "c": 20, "d": 78}


@pytest.mark.parametrize(
    ("heading", "rows", "is_offered"),
    [
        ("Study", "A,12,38,20,30\nB,9,41,15,35", True),
        ("Navn", "A,12,38,20,33\nB,9,81,15,75", True),
        ("Trial", "A,12,39,20,32\nB,9,42,15,37", True),
        ("Food", "Pie,12,38,20,30\nHam,9,31,15,35", False),
        ("Adverse event", "Rash,12,38,20,30\nFever,9,41,15,35", False),
        ("Navn", "Rash,12,39,20,32\nFever,9,42,15,37", False),
        ("Navn", "Pie,29,17,17,12\nHam,26,17,20,11\nTea,23,14,23,14", False),
    ],
)
def test_only_what_may_be_studies_is_offered_for_pooling(client, heading, rows, is_offered):
    page = Page(client.post("/batch", data={"text": f"{heading},a,b,c,d\n{rows}"}))
    assert ("Pool these" in page.text) == is_offered


def words_of(reply):
    return [text.text for text in ElementTree.fromstring(reply.data).iterfind(".//{*}text")]


@pytest.mark.parametrize("route", ["batch", "meta"])
def test_a_figure_has_only_the_title_and_labels_it_is_given(client, route):
    def picture(**words):
        if route == "batch":
            return words_of(send(client, ".svg", **words))
        studies = {"beta": ["0.5", "0.9"], "se": ["0.2", "0.3"]}
        return words_of(client.get("/meta.svg", query_string=studies | words))

    assert not {"Forest plot", "Each study, and the pooled odds ratio"} & set(picture())
    title = HOSTILE_LABELS[0]
    words = picture(title=title, axis_label="Crude OR", left_label="Favours A", right_label="B")
    assert {title, "Crude OR", "← Favours A", "B →"} <= set(words)


def test_the_plot_groups_its_rows_under_the_headings_given(client):
    words = words_of(send(client, ".svg", heading_6="Drink", heading_6_3="From the tap"))
    assert words[words.index("Drink") :][:4] == ["Drink", "None", "Bottled", "From the tap"]


def resent(client, page, **changes):
    """The page's form as a browser without scripts would send it again, with these changes."""
    fields = MultiDict()
    for control in page.find("input"):
        is_sent = control.get("type") != "checkbox" or "checked" in control
        if is_sent and control.get("name") not in (None, "file", "level"):
            fields.add(control["name"], control.get("value", ""))
    for name, value in changes.items():
        fields.setlist(name, value if isinstance(value, list) else [value])
    return Page(client.post("/batch", data=fields))


def test_names_and_reasons_survive_other_changes(client):
    page = resent(client, Page(send(client, "")), heading_6_3="Mains")
    page = resent(client, page, exposure=["-", "rice"], reference="water=Tap")
    assert "“age”: numbers need a model" in page.text
    page = resent(client, page, exposure=["-", "water"])
    assert "water0Mains35/62(56.5%)1(reference)" in page.text.replace(" ", "")


def test_a_displaced_outcome_joins_the_list(client):
    reply = send(client, exposure=["-", "rice", "salad"], change="exposure>outcome>rice")
    assert exposures(reply) == ["salad", "ill"]


def test_giving_up_the_last_exposure_is_a_question(client):
    assert "at least one" in Page(send(client, "", change="exposure>>rice")).text


def test_edits_by_number_lapse_when_other_rows_are_read(client):
    text = ",Ill,Not ill\nA,11,19\nB,14,16\nC,17,13"
    page = resent(client, Page(client.post("/batch", data={"text": text})), rename_1="Beta")
    assert "Beta" in resent(client, page).text
    assert "Beta" not in resent(client, page, unexposed="B").text


@pytest.mark.parametrize(
    "levels", [("Low", "Medium", "High"), ("<40", "40-59", "60+"), ("Never", "Former", "Current")]
)
def test_levels_come_in_the_order_their_names_imply(client, levels):
    text = "x,ill\n" + "".join(f"{levels[n % 3]},{n % 2}\n" for n in range(60))
    rows = send(client, text=text).json["rows"]
    assert (rows[0]["unexposed"], *(row["exposed"] for row in rows)) == levels


def test_controls_are_never_headed_cases(client):
    text = "x,ill\n" + "1,case\n1,control\n0,case\n0,control\n" * 9
    assert "Cases, n/N" in Page(send(client, "", text)).text
    assert "Cases, n/N" not in Page(send(client, "", text, event="control")).text


def test_a_choice_that_a_list_cannot_use_is_pointed_out(client):
    assert "“Tap” was not used" in note(send(client, exposed="Tap"), "unused-input")
    assert "unused-input" not in note_codes(send(client, exposed="No", unexposed="Tap").json)


@pytest.mark.parametrize(
    ("levels", "is_warned"),
    [("Tap Tap. Well", True), ("Y yes no", True), ("A+ A- B+", False), ("1.5 15 2", False)],
)
def test_spellings_that_may_be_one_category_are_pointed_out(client, levels, is_warned):
    text = "x,ill\n" + "".join(f"{levels.split()[n % 3]},{n % 2}\n" for n in range(60))
    assert ("similar-spellings" in note_codes(send(client, text=text).json)) == is_warned

import csv
import io
import re

import pytest

from tests.helpers import HOSTILE_LABELS, Page, note_codes, strict_json
from tests.reading.reader import INPUTS
from tests.reading.split.test_files_as_saved import mutations

from .test_openapi import assert_conforms


def upload(client, name, path="/batch", **fields):
    return client.post(
        path, data={"file": (io.BytesIO((INPUTS / name).read_bytes()), name), **fields}
    )


def carried(response):
    return next(f["value"] for f in Page(response).find("input") if f.get("name") == "carried")


def test_the_page_shows_how_it_read_the_file(client):
    text = Page(upload(client, "stata_logistic.txt")).text
    for shown in "a Stata printout", "with the SE of the odds ratio", "Line 12, the intercept":
        assert shown in text
    assert "did not estimate this term" in text


def test_a_correction_needs_no_second_upload(client):
    data = carried(upload(client, "broom_exponentiated.txt"))
    found = client.post("/batch.json", data={"carried": data, "scale": "log"}).json
    assert found["rows"][0]["beta"] == 1.06
    assert "mismatch" in note_codes(found)


def test_records_ask_for_their_columns_and_link_with_their_names(client):
    asked = upload(client, "records.csv")
    assert (asked.status_code, "Choose how to read “records.csv”" in asked.text) == (200, True)
    assert set(upload(client, "records.csv", "/batch.json").json["errors"]) == {
        "outcome",
        "exposure",
    }
    choices = {
        "carried": carried(asked),
        "exposure": "arm",
        "exposed": "Drug",
        "outcome": "recovered",
    }
    links = [link["href"] for link in Page(client.post("/batch", data=choices)).find("a")]
    assert "/table?a=13&b=8&c=6&d=14&group1=Drug&group2=Placebo&outcome=recovered" in links


def test_stratified_records_are_pooled(client):
    counts = {"S,1,1": 81, "S,1,0": 6, "S,0,1": 234, "S,0,0": 36}
    counts |= {"L,1,1": 192, "L,1,0": 71, "L,0,1": 55, "L,0,0": 25}
    text = "size,open,cured\n" + "".join(f"{row}\n" * times for row, times in counts.items())
    data = {"text": text, "exposure": "open", "outcome": "cured", "stratum": "size"}
    assert client.post("/batch.json", data=data).json["pooled"]["lower"] == pytest.approx(
        0.91579341
    )
    page = Page(client.post("/batch", data=data))
    pooling = next(link["href"] for link in page.find("a") if link["href"].startswith("/strata?"))
    given = client.get(pooling.replace("?", ".json?")).json["input"]
    assert (given["label"], given["a"], given["group1"]) == (["L", "S"], [192, 81], "open = 1")
    assert "Pooled1.45 (0.92 to 2.29)" in page.text
    assert "Pooled" in str(page.figures())
    assert "Skipped" not in page.text
    last = client.post("/batch.csv", data=data).text.splitlines()[-1]
    assert last.startswith("Pooled,1.4468")


def test_a_long_sheet_shows_its_first_rows_and_says_so(client):
    text = "a,b,c,d\n" + "10,20,30,40\n" * 300
    page = Page(client.post("/batch", data={"text": text}))
    for said in "first 200 of 300 rows", "first 50 of 300 rows", "Pool the first 50 as strata":
        assert said in page.text
    assert len(client.post("/batch.json", data={"text": text}).json["rows"]) == 300


def test_labels_stay_text(client):
    sheet = io.StringIO()
    labels = [*HOSTILE_LABELS, "10-19", "SEPT2", "007", "@x"]
    csv.writer(sheet).writerows([["term", "beta", "se"], *([label, -1, 1] for label in labels)])
    data = {"text": sheet.getvalue()}
    page = Page(client.post("/batch", data=data))
    assert len(page.find("script")) == 1
    assert not re.search(r"<(?!br>)|%\{|\$", str(page.figures()))
    rows = list(
        csv.DictReader(io.StringIO(client.post("/batch.csv", data=data).data.decode("utf-8-sig")))
    )
    guarded = ["'=1+1", HOSTILE_LABELS[-1], "'10-19", "'SEPT2", "'007", "'@x"]
    assert [row["label"] for row in rows] == [*HOSTILE_LABELS[:3], *guarded]
    assert rows[0]["beta"] == "-1.0"


@pytest.mark.parametrize(
    ("data", "field", "cause"),
    [
        ({}, "text", "Paste some text"),
        ({"text": "some words"}, "text", "No table"),
        ({"carried": "!!!x"}, "text", "damaged"),
        ({"text": "beta,se\n1,2", "level": "5"}, "level", "out of range"),
        ({"text": "beta,se\n1,2", "column_se": "x"}, "column_se", "no column"),
        ({"text": "a,b,c,d\n" + "50000,50000,50000,1e10\n" * 5000}, "text", "fourfold batch"),
    ],
)
def test_a_refusal_keeps_the_text(client, data, field, cause):
    assert cause in client.post("/batch.json", data=data).json["errors"][field][0]
    response = client.post("/batch", data=data)
    assert response.status_code == 400
    assert data.get("text", "") in response.text


def test_a_body_past_the_limit_points_to_the_command(client):
    headers = {"Content-Type": "multipart/form-data; boundary=x"}
    response = client.post("/batch", data=b"x" * 29 * 2**20, headers=headers)
    assert (response.status_code, "fourfold batch" in response.text) == (413, True)


def test_replies_match_the_openapi_document(client):
    document = client.get("/openapi.json").json
    operation = document["paths"]["/batch.json"]["post"]
    for name in "r_glm.txt", "tables.csv", "records.csv":
        assert_conforms(document, operation, upload(client, name, "/batch.json"))
        page = Page(upload(client, name))
        controls = {
            c.get("name") for tag in ("input", "select", "textarea") for c in page.find(tag)
        }
        described = operation["requestBody"]["content"]["multipart/form-data"]["schema"][
            "properties"
        ]
        edits = {name for name in controls if name.startswith(("rename_", "omit_"))}
        assert controls - edits - {"carried", "change", "rows_read"} <= set(described)


@pytest.mark.fuzz
def test_damaged_files_never_cause_a_server_error(client):
    for data in mutations(seed=11, how_many=250):
        for path in "/batch", "/batch.csv", "/batch.json":
            response = client.post(path, data={"file": (io.BytesIO(data), "data")})
            assert response.status_code in (200, 400), data
        strict_json(response)


@pytest.mark.parametrize(
    ("label", "is_guarded"),
    [
        *(
            (text, True)
            for text in ("2-Oct", "1 Jan", "1E-5", "50%", "(5)", "Oct 2, 2020", "1 1/2")
        ),
        *((text, True) for text in ("$5", "1,200", "2.50", "3 pm", "January 5", "12.10.2020")),
        *((text, False) for text in ("May", "Dose 2", "2 mg", "rs12", "12", "Marchetti 2020")),
    ],
)
def test_csv_guards_what_a_spreadsheet_would_change(client, label, is_guarded):
    reply = client.post("/batch.csv", data={"text": f"term\tbeta\tse\n{label}\t0.5\t0.2"})
    assert reply.text.splitlines()[1].lstrip('"').startswith("'" * is_guarded + label)


def test_a_model_in_blocks_is_read_whole_in_one_press(client):
    page = Page(upload(client, "printouts/sm_mnlogit.txt"))
    assert "Read both tables together" in page.text
    page = Page(upload(client, "printouts/sm_mnlogit.txt", part="", all_parts="1"))
    assert "choice=hospital: smoker" in page.text
    assert "Read both" not in page.text


def test_a_reference_row_is_shown_as_one(client):
    assert "1 (reference)" in str(Page(upload(client, "layouts/paper.txt")).figures())
    row = upload(client, "layouts/paper.txt", "/batch.json").json["rows"][0]
    assert (row["odds_ratio"], row["lower"], row["method"]) == (1, None, "reference")
    assert "error" not in row


def test_a_truncated_tibble_is_pointed_out(client):
    text = (INPUTS / "broom.txt").read_text(encoding="utf-8") + "# ℹ 22 more rows\n"
    assert "truncated" in note_codes(client.post("/batch.json", data={"text": text}).json)

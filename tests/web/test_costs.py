"""Each stated limit from both sides, and inputs that would cost far more than their size."""

import io
import subprocess
import sys
from dataclasses import replace
from urllib.parse import quote

import pandas as pd
import pyreadstat
import pytest

from benchmarks.swollen import repeated_dta, repeated_ods, repeated_xlsx, survey
from fourfold.reading.errors import ReadError
from fourfold.reading.options import WEB_LIMITS, Options
from fourfold.reading.reader import read
from fourfold.report.exports import csv_chunks
from fourfold.web.admission import Lane
from fourfold.web.safety import MAX_URL_BYTES
from tests.reading.reader import workbook

RECORDS = Options(exposures=["q0"], outcome="q1")


def refusal(data, options=None, **limits):
    """Empty if it is read."""
    try:
        read(data, options or Options(), replace(WEB_LIMITS, **limits)).answer()
    except ReadError as error:
        return str(error)
    return ""


@pytest.mark.parametrize(
    "make", [lambda n: repeated_xlsx(n, 1000), lambda n: repeated_ods(n, 2, "x" * 500)]
)
def test_a_repeated_text_counts_each_time_it_stands(make):
    assert "unpacks to over 1 MB" not in refusal(make(850), RECORDS, unpacked_size=2**20)
    assert "unpacks to over 1 MB" in refusal(make(1100), RECORDS, unpacked_size=2**20)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit")
def test_running_out_of_memory_is_not_called_damage():
    assert refusal(repeated_dta(100, 50_000), RECORDS, memory=200 * 2**20) == ""
    assert "200 MB of memory" in refusal(repeated_dta(5000, 50_000), RECORDS, memory=200 * 2**20)


def test_running_out_of_time_is_not_called_damage(monkeypatch):
    monkeypatch.setattr("fourfold.reading.split.books.datasets._SECONDS", 0)
    assert "seconds allowed" in refusal(survey(20, 3), RECORDS)


def test_an_impossible_date_in_another_column_does_not_matter(tmp_path):
    frame = pd.DataFrame({"q0": [0, 1] * 10, "q1": [0, 0, 1, 1] * 5, "born": [1e15] * 20})
    pyreadstat.write_dta(frame, tmp_path / "data", variable_format={"born": "%td"})
    assert refusal((tmp_path / "data").read_bytes(), RECORDS) == ""


def test_one_latin1_byte_spoils_no_other_label(tmp_path):
    frame = pd.DataFrame({"q0": ["дым", "нет"] * 10, "q1": [0, 0, 1, 1] * 5, "name": ["JosZ"] * 20})
    pyreadstat.write_sav(frame, tmp_path / "data")
    data = (tmp_path / "data").read_bytes().replace(b"JosZ", b"Jo\xe9s", 1)
    assert read(data, replace(RECORDS, exposed="дым")).answer().tables[0][1].cells == (5, 5, 5, 5)


@pytest.mark.parametrize(("columns", "is_refused"), [(20_000, False), (20_001, True)])
def test_the_limit_on_columns_holds_under_a_known_header(columns, is_refused):
    text = "term,beta,se\n" + ",".join(["x", "0.5", "0.2", *["1"] * (columns - 3)])
    assert ("20,000 columns" in refusal(text)) == is_refused


@pytest.mark.parametrize(
    ("within", "beyond"),
    [
        ("note\n" * 1496, "note\n" * 1497),
        (("x" * 999 + "\n") * 99, ("x" * 999 + "\n") * 101),
        (("n" + "1x" * 28 + "\n") * 107, ("n" + "1x" * 28 + "\n") * 107 + "n1x\n"),
    ],
    ids=["lines", "characters", "figures"],
)
def test_a_cross_tab_past_a_limit_is_told_so(within, beyond):
    table = "\n\tIll\tWell\nExposed\t10\t20\nUnexposed\t5\t25"
    assert refusal(within + table, figures=3000) == ""
    assert "a cross-tab or a list can have at most" in refusal(beyond + table, figures=3000).lower()


def test_only_an_address_limits_the_figures(client):
    text = ("n" + "1x" * 28 + "\n") * 110 + "\n\tIll\tWell\nExposed\t10\t20\nUnexposed\t5\t25"
    assert "at most 2,000 figures" in client.get("/batch", query_string={"text": text}).text
    assert client.post("/batch.json", data={"text": text}).json["rows"][0]["odds_ratio"] == 2.5


@pytest.mark.parametrize(("titles", "is_found"), [(498, True), (499, False)])
def test_a_header_is_sought_under_only_so_many_words(titles, is_found):
    text = "a note,on the study\n" * titles + "term,beta,se\nage,1,2"
    assert (refusal(text, headings=1000) == "") == is_found


def test_records_behind_a_cover_sheet_are_found():
    cover = [["Study", "Lungs"], ["Site", "North"], ["Year", "2020"]]
    records = [["q0", "q1"], *([n % 2, n % 3 % 2] for n in range(30))]
    assert refusal(workbook(cover, records), RECORDS) == ""


@pytest.mark.parametrize("start", ["$FL2", "<stata_dta>", "PK\x03\x04", "%PDF"])
def test_a_paste_is_never_taken_for_a_file(client, monkeypatch, start):
    monkeypatch.setattr(subprocess, "run", None)
    text = f"{start}\nterm,beta,se\nage,0.5,0.2"
    assert client.post("/batch.json", data={"text": text}).status_code == 200
    assert client.get("/table", query_string={"paste": text}).status_code == 303


def test_no_redirect_leads_to_an_address_that_is_refused(client):
    rows = "".join(f"\nx{n};0.5;0.2" for n in range(3600))
    address = f"/table?paste={quote('term;beta;se' + rows, safe=';')}"
    assert len(address) < MAX_URL_BYTES
    reply = client.get(address, follow_redirects=True)
    assert reply.status_code == 400
    assert "Send it to /batch" in reply.text
    assert "x3599;0.5;0.2" in reply.text


def test_long_pastes_wait_with_the_files_and_nothing_else_does(client, monkeypatch):
    monkeypatch.setattr(client.application.extensions["admission"], "light", Lane(0, 0))
    assert client.get("/table?paste=" + "x" * 4000).status_code == 503
    for address in "/healthz", "/table?paste=1+2+3+4":
        assert client.get(address).status_code == 200


@pytest.mark.parametrize(
    "label", ["TRUE", "false", "#N/A", "#DIV/0!", "2026-01-05T10:30:00Z", "10:30:00.5"]
)
def test_a_spreadsheet_keeps_these_labels_as_text(label):
    written = io.BytesIO(b"".join(csv_chunks([[label, "True love", "#1"]])))
    assert written.read().decode("utf-8-sig").strip() == f"'{label},True love,#1"

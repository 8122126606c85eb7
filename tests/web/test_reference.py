"""Values computed outside this code: in 50-digit arithmetic, or by R 4.2 and metafor."""

import json
import re

import pytest

from tests.helpers import ROOT, Page, note_codes, strict_json

FOLDER = ROOT / "tests" / "reference"
CASES = [
    pytest.param(case, id=f"{path.stem}-{index}")
    for path in sorted(FOLDER.glob("*.json"))
    for index, case in enumerate(json.loads(path.read_text(encoding="utf-8")))
]


def send(client, case, path):
    if "file" not in case:
        return client.get(path, query_string=case["query"])
    with (FOLDER / case["file"]).open("rb") as upload:
        return client.post(path, data=case["query"] | {"file": upload})


def sent(case):
    """The words of an uploaded file, in which None may name a group."""
    return (FOLDER / case["file"]).read_text("latin-1") if "file" in case else ""


def assert_holds(expected, found, tolerance, place=""):
    if isinstance(expected, dict):
        for key, value in expected.items():
            if key == "notes":
                assert set(value) <= set(note_codes(found))
            elif key == "errors":
                assert all(found["errors"][name] for name in value)
            else:
                assert_holds(value, found[key], tolerance, f"{place}.{key}")
    elif isinstance(expected, list):
        for one, other in zip(expected, found, strict=True):
            assert_holds(one, other, tolerance, place)
    elif isinstance(expected, int | float):
        floor = 1e-9 if place.endswith("log10_p") else 1e-13 if "difference" in place else 0
        assert found == pytest.approx(expected, rel=tolerance, abs=floor), place
    else:
        assert found == expected, place


@pytest.mark.parametrize("case", CASES)
def test_json_matches_and_the_page_and_csv_agree_on_the_status(client, case):
    status = case.get("status", 200)
    reply = send(client, case, case["path"])
    assert reply.status_code == status
    assert_holds(case["expect"], strict_json(reply), case.get("tolerance", 1e-8))
    assert not set(case.get("without", ())) & set(note_codes(reply.json) if status == 200 else ())
    page = send(client, case, case["path"].removesuffix(".json"))
    assert page.status_code == status
    if status == 200:
        assert not {"nan", "inf", "None"} - set(re.findall(r"\w+", sent(case))) & set(
            Page(page).text.split()
        )
    assert send(client, case, case["path"].replace(".json", ".csv")).status_code == status

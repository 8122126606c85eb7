"""What was typed survives a change of tab and the removal of a row, and leads on to a plan."""

from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest

from tests.helpers import Page

STUDIES = "label=A&or=2&lower=1&upper=4&label=B&or=3&lower=1&upper=9"
GROUPS = "&".join(f"label=G{n}&a={n}&b=20" for n in range(1, 5))


def link_to(page, path, place=-1):
    links = (link["href"] for link in page.find("a"))
    return [link for link in links if urlsplit(link).path == path][place]


def values(page, name):
    return [field["value"] for field in page.find("input") if field.get("name") == name]


def press(client, response, action):
    address = f"{response.request.path}?{response.request.query_string.decode()}&do={action}"
    return client.get(address, follow_redirects=True)


@pytest.mark.parametrize("detour", [["/levels"], ["/matched", "/strata", "/levels"]])
def test_a_table_is_there_on_the_way_back(client, detour):
    page = Page(client.get("/table?a=70&cases=100&b=60&controls=200&method=midp"))
    for path in (*detour, "/table"):
        page = Page(client.get(link_to(page, path)))
    assert (values(page, "cases"), "Mid-p interval" in page.text) == (["100"], True)


def test_adding_a_group_leaves_a_way_back(client):
    page = Page(press(client, client.get("/table?a=60&b=40&c=30&d=70"), "add-group"))
    assert values(Page(client.get(link_to(page, "/table"))), "d") == ["70"]


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/meta", STUDIES),
        ("/meta", f"{STUDIES}&label=C&or=4&lower=2&upper=8"),
        ("/strata", "a=1&b=2&c=3&d=4&a=5&b=6&c=7&d=8&a=9&b=9&c=9&d=9"),
        *(("/levels", f"{GROUPS}&reference={number}") for number in (1, 2, 3)),
    ],
)
def test_a_removed_row_can_be_put_back(client, path, query):
    removed = press(client, client.get(f"{path}?{query}"), "remove-2")
    assert "Put it back" in removed.text
    restored = press(client, removed, "restore-1")
    assert "Put it back" not in restored.text
    after = client.get(f"{path}.json", query_string=restored.request.query_string.decode())
    assert after.json == client.get(f"{path}.json?{query}").json


def test_a_row_is_not_put_back_the_wrong_way_round(client):
    removed = press(client, client.get(f"/levels?{GROUPS}"), "remove-2")
    assert "Put it back" not in press(client, removed, "swap-columns").text


@pytest.mark.parametrize("removed", ["", "x", "number=0", "number=²", "number=999&a=x&z=1"])
def test_a_damaged_removal_does_no_harm(client, removed):
    address = f"/levels?{GROUPS}&{urlencode({'removed': removed})}&do=restore-1"
    assert client.get(address, follow_redirects=True).status_code == 200


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("/meta?a=20&b=80&c=10&d=90&a=20&b=80&c=10&d=90", {"or": "2.25", "risk": "10%"}),
        ("/strata?a=20&b=80&c=10&d=90&a=20&b=80&c=10&d=90", {"or": "2.25", "risk": "10%"}),
        ("/meta?or=2&lower=1&upper=4&or=2&lower=1&upper=4&risk=0.3", {"or": "2", "risk": "30%"}),
        ("/meta?or=2&lower=1&upper=4&or=2&lower=1&upper=4", {"or": "2"}),
    ],
)
def test_a_pooled_result_leads_to_a_plan(client, address, expected):
    link = link_to(Page(client.get(address)), "/plan")
    assert dict(parse_qsl(urlsplit(link).query)) == expected | {"draft": "1"}
    assert client.get(link).status_code == 200


def test_an_example_does_not_wipe_the_other_tabs(client):
    page = Page(client.get(link_to(Page(client.get("/table?a=6&b=4&c=3&d=17")), "/strata")))
    page = Page(client.get(link_to(page, "/strata")))
    assert values(page, "a")[0] == "512"
    assert values(Page(client.get(link_to(page, "/table", 1))), "d") == ["17"]

"""The manual's limits, each at its edge and just past it. Those on cost are in test_costs.py."""

import io

import pytest
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from tests.helpers import note_codes

TABLE = "a=60&b=40&c=30&d=70"
STUDY = "/meta.json?beta=1&se=1&"


def rows(path, row, count):
    return f"{path}.json?" + "&".join([row] * count)


@pytest.mark.parametrize(
    ("address", "within", "beyond"),
    [
        ("/table.json?a={}&b=1&c=1&d=1", 10**10, 10**10 + 1),
        ("/beta.json?beta=1&se={}", "1e50", "1.1e50"),
        ("/beta.json?beta={}&se=1", "1e-50", "9e-51"),
        ("/reported.json?or=2&p={}", "1e-99999", "1e-100000"),
        (f"/table.json?{TABLE}&level={{}}", 50, 49.9),
        (f"/table.json?{TABLE}&level={{}}", 99.9999, 99.99991),
        (f"/table.json?{TABLE}&group1={{}}", "x" * 80, "x" * 81),
        (STUDY + "beta={}&se=1", 100, 100.1),
        (STUDY + "beta={}&se=1", -100, -100.1),
        (STUDY + "beta=1&se={}", "1e-6", "9e-7"),
        (STUDY + "beta=1&se={}", 1000, 1001),
        ("/plan.json?or={}&risk=0.3", 1000, 1001),
        ("/plan.json?or={}&risk=0.3", 0.001, 0.0009),
        ("/plan.json?or=2&risk=0.3&ratio={}", 100, 101),
        ("/plan.json?or=2&risk=0.3&ratio={}", 0.01, 0.009),
        ("/plan.json?or=2&risk=0.3&power={}", 50, 49),
        ("/plan.json?or=2&risk=0.3&power={}", 99.99, 99.991),
        ("/plan.json?or=2&risk={}%25", 0.01, 0.009),
        ("/plan.json?or=2&risk={}%25", 99.99, 99.991),
        ("/strata.json?method=exact&a=1&b=0&c=0&d=1&a={}&b=0&c=0&d=200000", 99_999, 100_000),
    ],
)
def test_a_value(client, address, within, beyond):
    assert [client.get(address.format(v)).status_code for v in (within, beyond)] == [200, 400]


@pytest.mark.parametrize(
    ("path", "row", "fewest", "most"),
    [("/strata", TABLE, 2, 50), ("/levels", "a=6&b=7", 3, 20), ("/meta", "beta=1&se=1", 2, 100)],
)
def test_a_number_of_rows(client, path, row, fewest, most):
    counts = fewest - 1, fewest, most, most + 1
    assert [client.get(rows(path, row, n)).status_code for n in counts] == [400, 200, 200, 400]


@pytest.mark.parametrize(("smallest", "is_omitted"), [(10**6, False), (10**6 + 1, True)])
def test_the_baptista_pike_intervals(client, smallest, is_omitted):
    found = client.get(f"/table.json?a={smallest}&b=2000000&c=2000000&d=4000000").json
    assert ("method-omitted" in note_codes(found)) == is_omitted


@pytest.mark.parametrize(("size", "status"), [(60_000, 200), (60_001, 414)])
def test_the_length_of_an_address(client, size, status):
    assert client.get(f"/table?{TABLE}&x=".ljust(size, "x")).status_code == status


@pytest.mark.parametrize(("size", "status"), [(1024, 200), (1025, 413)])
def test_the_size_of_a_body(client, size, status):
    assert client.get("/table", data=b"x" * size).status_code == status


def upload(client, data):
    # The client would spool a large file to disk, and leave it open.
    boundary, body = encode_multipart({"file": FileStorage(io.BytesIO(data), "data")})
    return client.post(
        "/batch", data=body, content_type=f"multipart/form-data; boundary={boundary}"
    )


@pytest.mark.parametrize(
    ("header", "row", "most", "said"),
    [
        (b"beta,se", b"1,2", 200_000, "200,000 rows"),
        (b"a,b,c,d", b"10,20,30,40", 5000, "5,000 tables"),
        # The root of the smallest cell is 100, and the expected count beside it is tiny.
        (b"a,b,c,d", b"10000,10000,10000,10000000000", 4000, "very large exact"),
    ],
)
def test_the_rows_of_a_file(client, header, row, most, said):
    within, beyond = (upload(client, b"\n".join([header, *[row] * n])) for n in (most, most + 1))
    assert (within.status_code, beyond.status_code, said in beyond.text) == (200, 400, True)


def test_the_size_of_a_file(client):
    row = b"x" * 1019 + b",1,2\n"
    data = b"t" * 1015 + b",beta,se\n" + row * (20 * 1024 - 1)
    within, beyond = upload(client, data), upload(client, data + b"\n")
    assert (len(data), within.status_code, beyond.status_code) == (20 * 2**20, 200, 400)


def test_a_label_from_a_file_is_cut(client):
    text = f"term,beta,se\n{'x' * 200},1,2\n{'y' * 201},1,2"
    found = client.post("/batch.json", data={"text": text}).json["rows"]
    assert [len(row["label"]) for row in found] == [200, 200]

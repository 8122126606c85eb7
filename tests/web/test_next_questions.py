"""Pooling, comparing, risks and planning, through their pages."""

import io
import random
from html import unescape

import pytest

from fourfold.web.catalogue import BCG_TRIALS, COMPARE, META, PLAN
from tests.helpers import Page, note_codes, run_r, strict_json

LIST = [["Smith 2004", 0.81, 0.70, 0.94], ["Lee et al. 2010", 1.20, 0.90, 1.60]]


def links(reply, path):
    """Those in the result, and not the tabs."""
    found = (a["href"] for a in Page(reply).find("a") if "kept_" not in a["href"])
    return [unescape(href).partition("#")[0] for href in found if href.startswith(f"{path}?")]


def follow_as_json(client, address):
    return client.get(address.replace("?", ".json?", 1)).json


@pytest.mark.parametrize(
    "text",
    [
        "Smith 2004 0.81 (0.70–0.94)\nLee et al. 2010 1.20 (0.90–1.60)",
        (
            "Smith 2004: OR 0.81 (95% CI 0.70 to 0.94), p = 0.005\n\nLee et al. 2010: aOR = 1.20;"
            " 95% CI, 0.90-1.60"
        ),
        "Study\tOR (95% CI)\nSmith 2004\t0.81 [0.70, 0.94]\nLee et al. 2010\t1.20 [0.90, 1.60]",
        "Smith 2004 OR 0.81 (95% CI 0.70-0.94)\nLee et al. 2010 OR 1.20 (95% CI 0.90-1.60)",
        (
            "Smith 2004 0.81 (0.70-0.94)\nLee et al. 2010 1.20 (0.90-1.60)\nD+L Overall 0.96"
            " (0.66-1.41)"
        ),
        "Smith 2004,0.81,0.70,0.94\nLee et al. 2010,1.20,0.90,1.60",
        "Smith 2004;0,81;0,70;0,94\nLee et al. 2010;1,20;0,90;1,60",
        "author,year,OR,lower,upper\nSmith,2004,0.81,0.70,0.94\nLee et al.,2010,1.20,0.90,1.60",
        "| Smith 2004 | 0.81 | 0.70 | 0.94 |\n| Lee et al. 2010 | 1.20 | 0.90 | 1.60 |",
        "Smith 2004 0.81 (0.70-0.94)\nLee et al. 2010 1.20 (0.90-1.60)\nOverall 0.96 (0.66-1.41)",
    ],
)
@pytest.mark.parametrize("path", ["/meta.json", "/compare.json"])
def test_a_pasted_list_fills_the_rows(client, path, text):
    given = client.get(path, query_string={"paste": text}).json["input"]
    columns = (given[name] for name in ("label", "or", "lower", "upper"))
    assert list(map(list, zip(*columns, strict=True))) == LIST


def test_pasted_counts_and_coefficients(client):
    for text, name in (
        ("study,a,b,c,d\nA,6,4,3,7\nB,8,2,5,5", "a"),
        ("study,beta,se\nA,6,1\nB,8,2", "beta"),
    ):
        assert client.get("/meta.json", query_string={"paste": text}).json["input"][name] == [6, 8]


@pytest.mark.parametrize(
    "text",
    [
        "Smith 2004 4/123 11/139\nLee 2010 0/306 0/303\nWu 3/231 11/220",
        (
            "Study or Subgroup Events Total Events Total Weight Risk Ratio M-H, Random, 95%"
            " CI\nSmith 2004 4 123 11 139 55.0% 0.41 [0.13, 1.26]\nLee 2010 0 306 0 303 Not"
            " estimable\nWu 3 231 11 220 45.0% 0.26 [0.07, 0.92]\nTotal (95% CI) 660 662 100.0%"
            " 0.34 [0.15, 0.78]\nTotal events 7 22\nHeterogeneity: Tau² = 0.00; Chi² = 0.28, df = 1"
            " (P = 0.60); I² = 0%"
        ),
    ],
)
def test_a_reviews_rows_give_their_counts(client, text):
    given = client.get("/meta.json", query_string={"paste": text}).json["input"]
    assert (given["label"], given["b"]) == (["Smith 2004", "Lee 2010", "Wu"], [119, 306, 228])


def test_a_row_that_pools_the_others_is_noticed_under_any_name(client):
    text = (
        "A 0.81 (0.70, 0.94)\nB 0.60 (0.40, 0.90)\nC 1.10 (0.80, 1.51)\nInsgesamt 0.83 (0.73, 0.94)"
    )
    assert "looks-pooled" in note_codes(client.get("/meta.json", query_string={"paste": text}).json)
    assert "looks-pooled" not in note_codes(client.get(f"/meta.json?{META.examples[1].query}").json)


def test_a_lists_own_level_is_used(client):
    text = "A 2.0 (90% CI 1.0-4.0)\nB 2.0 (90% CI 1.0-4.0)"
    found = client.get("/meta.json", query_string={"paste": text}).json
    assert found["studies"][0]["se"] == pytest.approx(0.693147 / 1.644854)


@pytest.mark.parametrize(
    ("address", "field", "cause"),
    [
        ("/meta?or=2&lower=1&upper=4", "or", "at least 2 studies"),
        ("/meta?or=2&lower=3&upper=4&or=2&lower=1&upper=4", "or", "outside its own limits"),
        ("/meta?a=1&b=2&c=3&d=4&beta=1&se=1", "beta", "one way"),
        ("/meta?a=0&b=2&c=0&d=4&a=1&b=2&c=3&d=4", "a", "empty row or column"),
        ("/meta?beta=1&se=1e-30&beta=1&se=1", "se", "SE of 1e-30"),
        ("/meta?beta=1e40&se=1&beta=1&se=1", "beta", "beyond ±100"),
        ("/meta?" + "beta=1&se=1&" * 101, "beta", "limit is 100"),
        (
            "/meta?paste=term,beta,se%0A(Intercept),1.1,0.5%0Aage,0.1,0.2%0Asex,0.3,0.2",
            "paste",
            "one model",
        ),
        ("/meta?paste=A HR 0.81 (0.70-0.94)%0AB HR 1.20 (0.90-1.60)", "paste", "not an odds ratio"),
        (
            "/meta?paste=A 0.81 (0.70-0.94)%0AB 1.20 (0.90-1.60)%0AC 1.4",
            "paste",
            "“C 1.4” does not end",
        ),
        (
            "/meta?paste=Study,RR,lower,upper%0AA,0.81,0.70,0.94%0AB,0.6,0.4,0.9",
            "paste",
            "not an odds ratio",
        ),
        ("/compare?" + "beta=1&se=1&" * 3, "beta", "limit is 2"),
        ("/plan?or=1&risk=0.3", "or", "no difference"),
        ("/plan?or=1.0000001&risk=0.3", "or", "further from 1"),
        ("/plan?or=2&risk=0.3&power=100", "power", "50 to 99.99"),
        ("/plan?or=2&risk=0.3&ratio=2:1", "ratio", "two ways"),
        ("/beta?beta=1&se=1&risk=1", "risk", "two ways"),
    ],
)
def test_bad_input_is_explained_at_its_field(client, address, field, cause):
    assert cause in " ".join(follow_as_json(client, address)["errors"][field])


def test_studies_of_different_kinds_can_be_mixed(client):
    row = dict.fromkeys(("a", "b", "c", "d", "beta", "se"), "")
    rows = row | {"a": 60, "b": 40, "c": 30, "d": 70}, row | {"beta": 1.252763, "se": 0.298807}
    found = client.get("/compare.json", query_string={k: [r[k] for r in rows] for k in row}).json
    assert found["odds_ratio"] == pytest.approx(1)


def test_the_r_code_reproduces_each_example(client):
    codes, expected = [], []
    for calculator in META, COMPARE, PLAN:
        for example in calculator.examples:
            address = f"{calculator.path}?{example.query}&level=90"
            code = unescape(
                client.get(address).text.split('id="code-r"')[1].split(">", 1)[1].split("</pre")[0]
            )
            found = follow_as_json(client, address)
            figures = [found["odds_ratio"], found["lower"], found["upper"]]
            if calculator is META:
                code = f"with({{{code}}}, c(pred, ci.lb, ci.ub))"
            elif calculator is PLAN:
                figures = [found["n1"], found["n2"]] if found["corrected"] else [found["power"]]
            codes.append(code)
            expected.append(pytest.approx(figures, rel=1e-5))
    assert run_r(codes) == expected


def test_pooling_gives_no_crude_row_and_says_how_the_studies_differ(client):
    text = Page(client.get(f"/meta?{BCG_TRIALS.query}")).text
    assert "92% of the variation" in text
    assert "anything from 0.13 to 1.79" in text
    assert not {"Crude", "confounding"} & set(text.split())


def test_strata_that_disagree_lead_to_pooling(client):
    (address,) = links(client.get(f"/strata?{BCG_TRIALS.query}"), "/meta")
    found = follow_as_json(client, address)
    assert (round(found["odds_ratio"], 2), found["input"]["group1"]) == (0.47, "BCG")
    assert not links(client.get("/strata?" + "a=6&b=4&c=3&d=7&" * 3), "/meta")


def test_sparse_studies_that_differ_are_offered_mantel_haenszel(client):
    query = "a=9&b=41&c=0&d=50&a=1&b=60&c=9&d=51"
    assert "sparse-studies" in note_codes(client.get(f"/meta.json?{query}").json)
    assert client.get(f"/meta?{query}&do=pool-counts").location.endswith("=mantel-haenszel")


@pytest.mark.parametrize(
    ("text", "is_offered"),
    [
        ("study,OR,lower,upper\nA,0.81,0.70,0.94\nB,1.20,0.90,1.60", True),
        ("name,beta,se\nSmith 2004,0.1,0.2\nLee 2010,0.3,0.2", True),
        ("study,a,b,c,d\nA,6,4,3,7\nB,8,2,5,5", True),
        ("term,beta,se\nage,0.1,0.2\nsex,0.3,0.2", False),
        ("name,beta,se\n(Intercept),1.0,0.5\nyear 2004,0.1,0.2\nyear 2010,0.3,0.2", False),
    ],
)
def test_a_file_leads_to_pooling_only_if_it_holds_studies(client, text, is_offered):
    found = links(client.post("/batch", data={"file": (io.BytesIO(text.encode()), "f")}), "/meta")
    assert [len(follow_as_json(client, address)["studies"]) for address in found] == [
        2
    ] * is_offered


def test_a_published_result_is_carried_into_a_comparison(client):
    (address,) = links(client.get("/reported?or=0.81&lower=0.70&upper=0.94"), "/compare")
    reply = client.get(address)
    assert (reply.status_code, Page(reply).by_id("lower-1")["value"]) == (200, "0.70")


def test_one_significant_and_one_not_is_called_out(client):
    found = client.get(f"/compare.json?{COMPARE.examples[1].query}").json
    assert note_codes(found) == ["one-significant", "independence"]
    assert "not statistically significant" in found["sentence"]


def test_risks_follow_the_headline(client):
    # By hand: odds of 1/9 times 0.5 are a risk of 1/19.
    for address in "/reported?or=0.5&se=0.1", "/beta?beta=0.3465735903&se=0.1&units=-2":
        found = follow_as_json(client, f"{address}&risk=10%")
        assert found["nnt"]["estimate"] == pytest.approx(1 / (1 / 19 - 0.1))
        assert "in about 10 for" in Page(client.get(f"{address}&risk=10%")).text
    published = client.get("/reported.json?or=8.3&lower=1.02&upper=395&risk=0.5").json
    assert published["risk_ratio"]["upper"] == pytest.approx(2 * 395 / 396)
    assert client.get("/beta.json?beta=1&se=1").json["risk_ratio"] is None


def test_published_limits_stand_on_another_scale_only_to_keep_their_verdict(client):
    found = client.get("/reported.json?or=8.3&lower=3&upper=39&units=2").json
    assert (found["method"], found["odds_ratio"]) == ("wald", pytest.approx(8.3**2))
    kept = client.get("/reported.json?or=8.3&lower=1.02&upper=395&units=2").json
    assert (kept["method"], kept["lower"]) == ("as-published", pytest.approx(1.02**2))


def test_a_plan_speaks_its_design_and_leads_to_the_simulation(client):
    reply = client.get("/plan?or=2&risk=30&design=case-control")
    assert "141 cases and 141 controls" in Page(reply).text
    assert "risk" not in client.get("/plan.json?or=2&risk=30&design=case-control").json["sentence"]
    (address,) = links(reply, "/learn/coverage")
    given = follow_as_json(client, address)["input"]
    assert [given[name] for name in ("or", "risk", "n1", "n2")] == [2, 0.3, 141, 141]
    assert not links(client.get("/plan?or=1.1&risk=30"), "/learn/coverage")
    assert note_codes(client.get("/plan.json?or=20&risk=30").json) == ["small-counts"]


def test_the_exact_pooled_odds_ratio_is_left_out_past_its_limit(client):
    found = client.get("/strata.json?" + "a=30000&b=30000&c=30000&d=30001&" * 2).json
    assert (found["exact"], note_codes(found)) == (None, ["method-omitted"])


def test_extreme_input_never_fails(client):
    draw = random.Random(1)

    def some(*values, count=1):
        return draw.choices(values, k=count)

    for _ in range(40):
        count, level = draw.choice([2, 2, 3, 6]), {"level": some(50, 95, 99.9999)}
        risk = {"risk": some("0.01%", "50%", "99.99%")}
        counts = {cell: some(0, 0, 1, 7, 3000, 10**10, count=count) for cell in "abcd"}
        logs = {
            "beta": some(0, 1e-9, -3, 100, -100, count=count),
            "se": some(1e-6, 0.2, 1000, count=count),
        }
        plan = {"or": some(0.001, 0.999, 1.01, 1000), "ratio": some(0.01, 1, 100)}
        plan |= {"n1": some("", "", 2, 10**10), "power": some(50, 99.99)}
        for path, query in (
            ("/meta", counts | risk),
            ("/meta", logs | risk),
            ("/compare", logs),
            ("/strata", counts),
            ("/plan", plan | risk),
            (
                "/beta",
                {"beta": some(0, 1e-9, 7), "se": some(1e-9, 5), "units": some(1, -1e5)} | risk,
            ),
            (
                "/reported",
                {"or": some(1e-9, 1, 9), "se": some(1e-9, 5), "units": some(-1, 1e5)} | risk,
            ),
        ):
            page = client.get(path, query_string=query | level)
            assert page.status_code in (200, 400), (path, query)
            assert not {"nan", "inf", "None"} & set(Page(page).text.split()), (path, query)
            strict_json(client.get(f"{path}.json", query_string=query | level))


def test_a_plan_that_overshoots_its_power_says_at_least(client):
    assert "give at least 80% power" in client.get("/plan.json?or=20&risk=30").json["sentence"]
    assert "give 80% power" in client.get("/plan.json?or=2&risk=30").json["sentence"]

"""The Python functions give the pages' answers."""

import doctest
import inspect
import math
import pickle
import subprocess
import sys
from fractions import Fraction
from importlib import metadata, resources

import numpy as np
import pandas as pd
import pytest
from scipy.stats.contingency import odds_ratio
from werkzeug.datastructures import MultiDict

import fourfold
from fourfold.compute.inference import Level
from fourfold.compute.table import Table
from fourfold.web.catalogue import CALCULATORS
from tests.helpers import HOSTILE_LABELS, ROOT
from tests.web.test_reference import CASES

ROUTES = {f"{calculator.path}.json": calculator.key for calculator in CALCULATORS}
QUERIES = [case for case in CASES if case.values[0]["path"] in ROUTES]


def keyword(name):
    return "odds_ratio" if name == "or" else name


@pytest.mark.parametrize("case", QUERIES)
def test_a_reference_query_has_the_same_answer_in_python(client, case):
    reply = client.get(case["path"], query_string=case["query"])
    function = getattr(fourfold, ROUTES[case["path"]])
    arguments = {keyword(name): value for name, value in case["query"].items()}
    if reply.status_code != 200:
        with pytest.raises(ValueError, match=": ") as raised:
            function(**arguments)
        assert all(m in str(raised.value) for said in reply.json["errors"].values() for m in said)
        return
    result = function(**arguments)
    for key in "odds_ratio", "lower", "upper", "p", "method", "notes", "sentence":
        expected = reply.json[key]
        assert getattr(result, key) == (math.inf if expected == "Infinity" else expected)
    assert result.to_dict() == reply.json
    assert result._repr_html_().startswith("<div")


@pytest.mark.parametrize("calculator", CALCULATORS, ids=lambda calculator: calculator.key)
def test_every_calculator_is_a_function_with_its_routes_parameters(calculator):
    names = {keyword(field.name) for field in calculator.form(MultiDict()).inputs}
    assert set(inspect.signature(getattr(fourfold, calculator.key)).parameters) == names
    assert calculator.key in fourfold.__all__


@pytest.mark.parametrize("kind", [int, float, np.int32, np.uint8, np.float32, np.array, str])
def test_any_kind_of_number_works(kind):
    result = fourfold.table(*map(kind, (60, 40, 30, 70)), method="exact", level=np.float32(0.9))
    expected = odds_ratio([[60, 40], [30, 70]]).confidence_interval(0.9)
    assert (result.lower, result.upper) == pytest.approx(expected)


@pytest.mark.parametrize("units", [1.125, 1.5, 1000.0, 100.001])
def test_a_float_is_never_ambiguous(units):
    assert fourfold.beta(0.01, 0.002, units=units).odds_ratio == pytest.approx(
        math.exp(units / 100)
    )


def test_columns_with_gaps_mix_kinds_of_study():
    frame = pd.DataFrame(
        {"beta": [0.5, None], "se": [0.2, None]}
        | {name: pd.array([None, n], "Int64") for name, n in zip("abcd", (8, 2, 5, 5), strict=True)}
    )
    assert fourfold.compare(**frame).odds_ratio == pytest.approx(math.exp(0.5) / 4)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: fourfold.table(-1, 40, 30, 70), "a: .*negative"),
        (lambda: fourfold.table(60, 40, 30, 70, level=math.nan), "level: "),
        (lambda: fourfold.table([[60, 40], [30, 70]]), "a: This takes one value"),
        (lambda: fourfold.levels({1: 5, 2: 6, 3: 7}, [9, 9, 9]), "a: .*not a dict"),
        (lambda: fourfold.levels({5, 6, 7}, [9, 9, 9]), "a: .*not a set"),
        (lambda: fourfold.levels(pd.DataFrame([[5, 6, 7]]), [9, 9, 9]), "a: .*not a DataFrame"),
        (lambda: fourfold.table(Fraction(12, 80), c="30/70"), "a: "),
        (lambda: fourfold.reported(0), "odds_ratio: "),
        (lambda: fourfold.meta(beta=[1, math.nan, 2], se=[1, math.nan, 1]), "Study 2"),
        (lambda: fourfold.meta(beta=[1, 2, 3], se=[1, 1]), "se: Study 3"),
        (lambda: Level.of(0.95), "percent"),
        (lambda: Table(-1, 2, 3, 4), "negative"),
    ],
)
def test_bad_input_is_refused_by_name(call, said):
    with pytest.raises(ValueError, match=said):
        call()


def test_a_result_can_go_to_another_process():
    result = fourfold.table(paste="Placebo\t9/90\nDrug\t21/88")
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_an_interval_needs_no_report(monkeypatch):
    monkeypatch.delattr("fourfold.forms.table.analyse_table")
    assert fourfold.table(60, 40, 30, 70).lower == pytest.approx(1.9487, abs=1e-4)


def test_a_notebook_gets_the_chart_and_labels_stay_text():
    html = fourfold.table(7, 27, 1, 33, group1=HOSTILE_LABELS[0])._repr_html_()
    assert ("<svg" in html, "Warning" in html, HOSTILE_LABELS[0] in html) == (True, True, False)


def test_the_package_is_typed_versioned_and_free_of_flask():
    script = "import sys, fourfold; fourfold.table(1, 2, 3, 4).to_dict(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "flask" not in modules
    assert fourfold.__version__ == metadata.version("fourfold")
    assert resources.files("fourfold").joinpath("py.typed").is_file()


def test_the_manuals_examples_are_true():
    page = str(ROOT / "docs" / "python.md")
    failed, tried = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert (failed, tried > 5) == (0, True)

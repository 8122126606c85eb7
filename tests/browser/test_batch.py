import pytest
from playwright.sync_api import expect

from tests.reading.reader import INPUTS

from .actions import clipboard_text, fill
from .test_access import assert_accessible_in_both_themes


def test_a_printout_becomes_a_table_a_plot_and_downloads(page):
    page.goto("/batch")
    fill(page, text=(INPUTS / "r_glm.txt").read_text(encoding="utf-8").replace("smoker", "=1+1"))
    page.click("#calculate")
    expect(page.locator("#chart-forest .plot")).to_contain_text("2.21 (1.53 to 3.21)")
    page.get_by_role("button", name="Copy table").click()
    assert "'=1+1\t2.21 (1.53 to 3.21)\t" in clipboard_text(page)
    for name in "CSV", "JSON":
        expect(page.locator("#downloads")).not_to_have_attribute("open", "")
        page.click("#downloads summary")
        with page.expect_download() as download:
            page.get_by_role("button", name=name).click()
        assert b"siteSouth" in download.value.path().read_bytes()


def test_the_copied_table_is_html_with_labels_marked_as_text(open_page):
    page = open_page(permissions=["clipboard-read"])
    page.goto("/batch?example=studies")
    page.get_by_role("button", name="Copy table").click()
    html = page.evaluate(
        "async () => (await (await navigator.clipboard.read())[0].getType('text/html')).text()"
    )
    assert "<table" in html
    assert "mso-number-format" in html
    assert "<a " not in html


@pytest.mark.parametrize("has_scripts", [True, False])
def test_records_are_uploaded_once_and_then_chosen_from(open_page, has_scripts):
    page = open_page(java_script_enabled=has_scripts)
    page.goto("/batch")
    page.set_input_files("#file", INPUTS / "picnic.csv")
    page.click("#calculate")
    page.select_option("#outcome", "ill")
    page.click("#reread")
    expect(page.locator("#paper-table .heading th")).to_have_count(4)
    page.click("#exposures summary")
    page.get_by_role("checkbox", name="rice").uncheck()
    page.get_by_label("Reference for water").select_option("water=Tap")
    page.locator("#exposures").get_by_role("button", name="Apply").click()
    expect(page.locator("#paper-table .heading th")).to_have_text(["salad", "custard", "water"])
    page.get_by_label("Role of salad").select_option(label="Not used")
    page.click("#reread")
    expect(page.locator("#paper-table .category th")).to_have_text(
        ["No", "Yes", "Tap", "Bottled", "None"]
    )


def test_the_question_for_records_is_accessible(page):
    page.goto("/batch")
    page.set_input_files("#file", INPUTS / "picnic.csv")
    page.click("#calculate")
    expect(page.locator("#outcome-error")).to_be_visible()
    assert_accessible_in_both_themes(page)


def test_a_copied_table_of_exposures_is_square_and_has_its_footnote(page):
    page.goto("/batch?example=records")
    page.get_by_role("button", name="Copy table").click()
    *lines, footnote = clipboard_text(page).splitlines()
    assert {line.count("\t") for line in lines} == {4}
    assert "not adjusted for multiplicity" in footnote


def test_a_large_upload_shows_progress_and_survives_a_busy_server_and_a_broken_line(open_page):
    page = open_page(expected_errors=("status of 503", "ERR_FAILED"))
    sheet = b"term,beta,se\n" + b"x,0.5,0.25\n" * 20_000
    held = []
    page.goto("/batch")
    page.route("**/batch", lambda route: held.append(route))
    page.set_input_files("#file", {"name": "big.csv", "mimeType": "text/csv", "buffer": sheet})
    page.click("#calculate")
    expect(page.locator("#upload progress")).to_be_visible()
    held.pop().fulfill(status=503, headers={"Retry-After": "1"}, body="")
    expect(page.locator("#upload")).to_contain_text("busy")
    while not held:
        page.wait_for_timeout(100)
    held.pop().abort()
    expect(page.locator("#upload")).to_contain_text("The connection broke. Nothing was lost")
    page.unroute("**/batch")
    page.click("#calculate")
    expect(page.locator("#rows")).to_contain_text("first 200 of 20,000 rows")
    expect(page.locator("#upload")).to_be_hidden()

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from .actions import PHONE, STANDARD, clipboard_text, fill, wait_for_charts


def test_the_table_is_filled_by_keyboard_and_both_charts_are_drawn(page):
    page.goto("/")
    page.focus("#a")
    for count, key in ("60", "Tab"), ("40", "Tab"), ("30", "Tab"), ("70", "Enter"):
        page.keyboard.type(count)
        page.keyboard.press(key)
    expect(page.locator(".estimate")).to_have_text("3.50")
    expect(page.locator("#chart-interval .plot")).to_contain_text("6.29")
    expect(page.locator("#chart-counts .drawing:visible .mark")).to_have_count(4)
    page.get_by_role("button", name="Percent").click()
    expect(page.locator("#chart-counts .plot")).to_contain_text("60.0%")
    page.get_by_text("Compare methods").click()
    picture = page.locator("#compare img")
    picture.scroll_into_view_if_needed()
    expect(picture).to_have_js_property("naturalWidth", 412)
    assert "Cornfield" in page.request.get(picture.get_attribute("src")).text()


def test_the_coefficient_form_draws_its_chart(page):
    page.goto("/beta")
    page.click("#rescaling summary")
    fill(page, beta="0.0575", se="0.0096", units=10)
    page.click("#calculate")
    expect(page.locator(".limits")).to_have_text("1.47 to 2.15")
    expect(page.locator("#chart-interval .plot")).to_contain_text("1.78")


@pytest.mark.parametrize("has_script", [True, False])
def test_on_a_phone_submitting_lands_on_the_answer_or_the_errors(open_page, has_script):
    page = open_page(viewport=PHONE, java_script_enabled=has_script)
    page.goto("/")
    fill(page, a=60, b=40, c=30, d="x")
    page.press("#d", "Enter")
    expect(page.locator("#error-summary")).to_be_in_viewport()
    expect(page.locator("#error-summary" if has_script else "#result")).to_be_focused()
    fill(page, d=70)
    page.press("#d", "Enter")
    expect(page.locator(".estimate")).to_be_in_viewport()


def test_swapping_rows_inverts_the_answer(page):
    page.goto(STANDARD)
    page.get_by_role("button", name="Swap rows").click()
    expect(page.locator(".estimate")).to_have_text("0.29")
    expect(page.locator("#a")).to_have_value("30")


@pytest.mark.parametrize(("kind", "start"), [("svg", b"<svg"), ("png", b"\x89PNG")])
def test_each_chart_downloads(page, kind, start):
    page.goto(STANDARD)
    for chart in "interval", "counts":
        page.click("#downloads summary")
        with page.expect_download() as download:
            page.click(f"[data-chart={chart}] [data-download={kind}]")
        assert download.value.suggested_filename == f"fourfold-{chart}.{kind}"
        assert download.value.path().read_bytes().startswith(start)


def test_the_sentence_and_the_link_are_copied(page, server):
    page.goto(STANDARD)
    page.get_by_role("button", name="Copy sentence").click()
    assert "was 3.50 (95% CI 1.95 to 6.29; p < 0.001)." in clipboard_text(page)
    page.get_by_role("button", name="Copy link").click()
    assert clipboard_text(page) == server + STANDARD


def test_labels_stay_text_in_charts(page):
    labels = {"group1": "<b>x</b> %{y}", "group2": "</script> $a$ \"'", "outcome": "<i>&amp;"}
    page.goto(f"{STANDARD}&{urlencode(labels)}")
    wait_for_charts(page)
    for label in labels.values():
        expect(page.locator("#chart-counts .plot")).to_contain_text(label)

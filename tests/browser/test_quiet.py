"""The 2×2 page shows and says no more than it must."""

import pytest
from playwright.sync_api import expect

from .actions import PHONE, STANDARD, fill

COUNT_CONTROLS = """() => [...document.querySelectorAll(
    'a[href], button, input, select, textarea, summary, [tabindex="0"]'
)].filter((control) => {
    const { width, top } = control.getBoundingClientRect();
    return control.checkVisibility() && width > 2 && top < innerHeight;
}).length"""


@pytest.mark.parametrize("address", [STANDARD, "/table?a=7&b=27&c=1&d=33"])
def test_the_first_screen_has_few_controls(open_page, address):
    page = open_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    assert page.evaluate(COUNT_CONTROLS) <= 38


def test_the_download_menu_closes_as_a_menu_does(page):
    page.goto(STANDARD)
    for close in lambda: page.keyboard.press("Escape"), lambda: page.click("h1"):
        page.click("#downloads summary")
        expect(page.get_by_role("link", name="CSV")).to_be_in_viewport()
        close()
        expect(page.get_by_role("link", name="CSV")).to_be_hidden()


def test_a_phones_form_holds_still_as_the_answer_comes(open_page):
    page = open_page(viewport=PHONE)
    page.goto("/table?a=60&b=40&c=30&draft=1")
    places = "[d, calculate].map((control) => control.getBoundingClientRect().top + scrollY)"
    before = page.evaluate(places)
    fill(page, d=70)
    expect(page.locator("#peek")).to_contain_text("3.50")
    assert page.evaluate(places) == pytest.approx(before, abs=1)
    page.get_by_role("link", name="See the working").click()
    expect(page.locator("#working h2")).to_be_in_viewport()


def test_slow_typing_is_announced_once_with_its_warning(page):
    page.goto("/table?b=40&c=3&d=70&draft=1")
    page.evaluate("""() => {
        window.said = [];
        new MutationObserver(() => said.push(announcer.textContent))
            .observe(announcer, { childList: true });
    }""")
    page.locator("#a").press_sequentially("135", delay=700)
    expect(page.locator("#announcer")).to_contain_text("Odds ratio 78.75")
    (said,) = page.evaluate("said")
    assert "Warning: The smallest count is 3" in said


def test_a_typed_table_is_there_after_another_tab(page):
    page.goto("/table")
    fill(page, a=60, b=40, c=30, d=70)
    page.get_by_role("link", name="Several groups").click()
    page.fill("#a-1", "12")
    page.get_by_role("link", name="A 2×2 table").click()
    expect(page.locator(".estimate")).to_have_text("3.50")
    page.get_by_role("link", name="Several groups").click()
    expect(page.locator("#a-1")).to_have_value("12")

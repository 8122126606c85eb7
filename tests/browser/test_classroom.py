import re

import pytest
from playwright.sync_api import expect

from tests import site

from .actions import STANDARD, fill, wait_for_charts

PROJECTOR = {"width": 1280, "height": 720}


def test_studies_are_drawn_singly_played_and_opened(page):
    page.goto("/learn/coverage?studies=6&shown=0")
    page.get_by_role("button", name="Draw one").click()
    expect(page.locator("#misses")).to_contain_text("of 1")
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#misses")).to_contain_text("of 6")
    expect(page.locator("#play")).to_have_text("Play")
    expect(page.locator("#chart-studies .mark")).to_have_count(6)
    wait_for_charts(page)
    third = page.locator("#study-list a").nth(2).get_attribute("href")
    page.locator("#chart-studies .point").nth(2).click(force=True)
    expect(page).to_have_url(third)


def test_with_reduced_motion_play_draws_everything_at_once(open_page):
    page = open_page(reduced_motion="reduce")
    page.goto("/learn/coverage?shown=0")
    page.get_by_role("button", name="Play").click()
    expect(page).to_have_url("/learn/coverage")


def test_sliders_move_the_icon_arrays(page):
    page.goto("/learn/odds-and-risk")
    expect(page.locator(".affected")).to_have_count(30 + 60)
    page.get_by_label("Baseline risk, slider").fill("50")
    expect(page.locator(".affected")).to_have_count(50 + 78)
    page.get_by_label("Odds ratio, slider").fill("0")
    expect(page.locator("#chart-risk-curve .plot")).to_contain_text("Risk ratio 1.00")
    expect(page).to_have_url(re.compile(r"or=1&risk=50%25"))


def test_practice_names_a_slip_and_offers_the_solution(page):
    page.goto("/learn/practice")
    fill(page, **{"or": 1.9, "se": 0.45, "lower": -1.53, "upper": 1.28})
    page.select_option("#significant", "no")
    page.click("#calculate")
    expect(page.locator("#answer")).to_contain_text("3 of 5 right")
    expect(page.locator("#answer")).to_contain_text("upside down")
    expect(page.locator("#answer")).to_contain_text("still on the log scale")
    page.get_by_text("Worked solution", exact=True).click()
    expect(page.locator(".steps")).to_be_visible()
    page.get_by_role("button", name="Next problem").click()
    expect(page.locator("#form h2")).to_have_text("Problem 2")
    expect(page.locator("#or")).to_have_value("")


# Thirteen studies do not fit one screen at a size that a hall can read.
@pytest.mark.parametrize("address", [a for a in site.EXAMPLES if a.count("label=") < 8])
def test_presenting_fits_form_answer_and_chart_on_a_projector(tab, address):
    page = tab
    page.set_viewport_size(PROJECTOR)
    page.goto(f"{address}&present=1")
    for part in "#level", ".figures", ".sentence", "#answer .plot":
        for element in page.locator(part).all():
            expect(element).to_be_in_viewport(ratio=0.99)
    for text in page.locator("#answer .drawing text").all()[:1]:
        assert text.evaluate("text => parseFloat(getComputedStyle(text).fontSize)") >= 17


def test_presenting_reveals_one_step_for_each_key(open_page):
    page = open_page(viewport=PROJECTOR)
    page.goto(f"{STANDARD}&present=1")
    shown = page.locator(".steps > li:visible")
    expect(shown).to_have_count(0)
    for key, count in ("ArrowRight", 1), ("PageDown", 2), ("Space", 3), ("ArrowLeft", 2):
        page.keyboard.press(key)
        expect(shown).to_have_count(count)
        expect(shown.last).to_be_in_viewport()
    fill(page, a=120)
    expect(page.locator(".estimate")).to_have_text("7.00")
    expect(shown).to_have_count(2)


def test_space_after_a_press_reveals_a_step_and_escape_stops_presenting(open_page):
    page = open_page(viewport=PROJECTOR)
    page.goto(f"{STANDARD}&present=1")
    page.get_by_role("button", name="×10").click()
    expect(page.locator("#a")).to_have_value("600")
    page.keyboard.press("Space")
    expect(page.locator(".steps > li:visible")).to_have_count(1)
    page.keyboard.press("Escape")
    expect(page).to_have_url("/table?a=600&b=400&c=300&d=700")


def test_a_clicker_draws_studies_on_a_plot_that_fills_the_screen(open_page):
    page = open_page(viewport=PROJECTOR)
    page.goto("/learn/coverage?shown=0&present=1")
    for key, drawn in ("PageDown", 1), ("PageDown", 2), ("PageUp", 1):
        page.keyboard.press(key)
        expect(page.locator("#misses")).to_contain_text(f"of {drawn}")
    plot = page.locator("#chart-studies .plot")
    expect(plot).to_be_in_viewport(ratio=0.99)
    box = plot.bounding_box()
    assert box["width"] * box["height"] > 1280 * 720 / 2


def test_play_draws_more_at_a_time_as_it_goes(page):
    requests = []
    page.on("request", lambda request: "do=draw" in request.url and requests.append(request))
    page.goto("/learn/coverage?shown=0")
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#misses")).to_contain_text("of 100")
    assert 10 < len(requests) < 35

import struct
import zlib

import pytest
from playwright.sync_api import expect

from tests import site

from .actions import PHONE, SAVE_DATA, STANDARD, fill, next_frame, wait_for_charts

# The words and the marks of a chart's two layers, each as text or a colour, and its middle.
LAYERS = """(plot) => {
    const placed = (name, element) => {
        const box = element.getBoundingClientRect();
        return [name, box.x + box.width / 2, box.y + box.height / 2];
    };
    const read = (layer, marks) => [
        ...[...layer.querySelectorAll("text")].map((e) => placed(e.textContent, e)),
        ...[...layer.querySelectorAll(marks)].map((e) => placed(getComputedStyle(e).fill, e)),
    ].filter(([name, x]) => name && x);
    const drawing = [...plot.querySelectorAll(".drawing")].find((e) => e.clientHeight);
    const shown = ".trace:not([style*='opacity: 0;']) :is(path.point, .point > path)";
    return [read(drawing, ".mark"), read(plot.querySelector(".live"), shown)];
}"""
CHARTED = [
    *site.EXAMPLES,
    "/batch?example=studies",
    "/learn/coverage?studies=20&n1=8&n2=8",
    "/learn/odds-and-risk",
    f"{STANDARD}&present=1",
]


def assert_layers_agree(page):
    wait_for_charts(page)
    for plot in page.locator("[data-views] .plot:visible").all():
        ours, plotlys = plot.evaluate(LAYERS)
        assert len(ours) > 4
        # Plotly centres text on its font's own box, so the gap grows with the type.
        slack = plot.evaluate("(plot) => 2.5 * parseFloat(getComputedStyle(plot).fontSize) / 13")
        for one, others in (ours, plotlys), (plotlys, ours):
            for name, x, y in one:
                gaps = [max(abs(x - u), abs(y - v)) for other, u, v in others if other == name]
                assert min(gaps, default=99) <= max(2.5, slack), (name, x, y, gaps)


@pytest.mark.parametrize("address", CHARTED)
def test_plotly_puts_the_same_points_and_labels_in_the_same_places(tab, address):
    tab.goto(address)
    for plot in tab.locator("[data-views] .plot").all()[:1]:
        plot.dispatch_event("click")
    assert_layers_agree(tab)
    tab.set_viewport_size(PHONE)
    next_frame(tab)
    assert_layers_agree(tab)


@pytest.mark.parametrize("size", [{"width": 1280, "height": 720}, PHONE])
def test_the_chart_is_there_without_javascript_and_fits(open_page, size):
    page = open_page(viewport=size, java_script_enabled=False)
    page.goto(STANDARD)
    box = page.locator("#chart-interval .plot").bounding_box()
    for text in "1.95", "3.50", "6.29":
        label = page.locator("#chart-interval text", has_text=text).bounding_box()
        assert box["x"] <= label["x"] <= box["x"] + box["width"] - label["width"]
        assert label["height"] >= 13


def test_form_answer_and_picture_share_a_laptops_first_screen(open_page):
    page = open_page(viewport={"width": 1280, "height": 720})
    page.goto(STANDARD)
    for part in "#a", "#calculate", ".estimate", "#chart-interval", ".sentence":
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_phone_shows_the_live_answer_and_loads_plotly_only_on_a_tap(open_page):
    page = open_page(viewport=PHONE, is_mobile=True, has_touch=True)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto("/")
    fill(page, a=60, b=40, c=30, d=70)
    expect(page.locator("#peek")).to_contain_text("3.50 (1.95 to 6.29)")
    expect(page.locator("#peek")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Percent").tap()
    expect(page.locator("#chart-counts .drawing:visible")).to_contain_text("60.0%")
    page.wait_for_timeout(1200)
    assert not any("plotly.min" in url for url in requests)
    page.locator("#chart-interval .plot").tap()
    wait_for_charts(page)


def test_save_data_holds_plotly_back(page):
    page.add_init_script(SAVE_DATA)
    page.goto(STANDARD)
    page.hover("#chart-interval .plot")
    page.wait_for_timeout(1500)
    assert not page.evaluate("performance.getEntries().some((e) => e.name.includes('plotly.min'))")


def test_plotly_does_not_run_while_someone_types(page):
    page.goto(STANDARD)
    page.focus("#a")
    page.keyboard.type("1" * 8, delay=300)
    assert page.evaluate("window.Plotly === undefined")
    wait_for_charts(page)


def test_hover_and_focus_give_a_rows_details(page):
    page.goto("/strata?label=Small&a=81&b=6&c=234&d=36&label=Large&a=192&b=71&c=55&d=25")
    wait_for_charts(page)
    tip = page.locator("#chart-forest .hovertext")
    page.locator("#chart-forest .live path.point").nth(2).hover(force=True)
    expect(tip).to_contain_text("81/87")
    page.mouse.move(0, 0)
    page.locator("#chart-forest .plot").focus()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    expect(tip).to_contain_text("Large")
    expect(page.locator("#announcer")).to_contain_text("Weight 74.3%")


def test_a_png_is_tagged_for_print(page):
    page.goto(STANDARD)
    page.click("#downloads summary")
    with page.expect_download() as download:
        page.click("[data-chart=interval] [data-download=png]")
    data = download.value.path().read_bytes()
    start = data.index(b"pHYs")
    across, down, unit, checksum = struct.unpack(">IIBI", data[start + 4 : start + 17])
    assert (data.count(b"pHYs"), across, unit) == (1, down, 1)
    assert across * 0.0254 >= 300
    assert checksum == zlib.crc32(data[start : start + 13])
    assert struct.unpack(">I", data[16:20])[0] > 2000


def test_rows_are_renamed_and_left_out_before_the_download(page):
    page.goto("/batch?example=studies")
    page.get_by_text("Rename or leave out rows").click()
    page.get_by_label("New name for Northfield").fill("Adams 2019")
    page.get_by_label("Leave out Southport").check()
    page.get_by_role("button", name="Apply").click()
    expect(page.locator("#paper-table")).to_contain_text("Adams 2019")
    page.click("#downloads summary")
    with page.expect_download() as download:
        page.click("[data-download=svg]")
    picture = download.value.path().read_text(encoding="utf-8")
    assert (
        "Adams 2019" in picture,
        "Southport" in picture,
        "OR (95% CI)" in picture.replace("&#37;", "%"),
    ) == (True, False, True)

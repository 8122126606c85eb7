"""The host page is on localhost and Fourfold on 127.0.0.1: to a browser, two different sites."""

import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests import site
from tests.helpers import Page

from .actions import FONTS, clipboard_text, fill

RECORDER = """<script>heard = []; addEventListener("message", (e) => heard.push(e.data))</script>"""
BUSY_HOST = """<script>addEventListener("message", ({ data }) => {
    if (data.height > 4000) window.until ??= Date.now() + 2500;
    while (Date.now() < window.until);
})</script>"""
SCROLLING = """[...document.querySelectorAll("main *")]
    .filter((e) => /auto|scroll/.test(getComputedStyle(e).overflowY))
    .filter((e) => e.scrollHeight > e.clientHeight + 1).map((e) => e.id)"""
HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'


@pytest.fixture
def host(tmp_path, open_page):
    """Shows some HTML on the other site."""
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as other_site:
        threading.Thread(target=other_site.serve_forever, daemon=True).start()
        origin = f"http://localhost:{other_site.server_port}/"

        def show(html, width=1000):
            (tmp_path / "index.html").write_text(HEAD + RECORDER + html, encoding="utf-8")
            page = open_page(other_origins=[origin], viewport={"width": width, "height": 900})
            page.goto(origin)
            return page

        yield show
        other_site.shutdown()


def snippet(page, query=""):
    page.goto(f"/embed?{query}")
    return page.inner_text("#snippet"), page.inner_text("#snippet-script")


def test_the_builder_updates_its_preview_and_snippet(page):
    page.goto("/embed")
    page.select_option("#calculator", "beta")
    fill(page, colour="#8a1538")
    expect(page.locator("#snippet")).to_contain_text("accent=8a1538")
    estimate = page.frame_locator("iframe").locator(".estimate")
    expect(estimate).to_have_text("2.21")
    expect(estimate).to_have_css("color", "rgb(138, 21, 56)")


def test_the_frame_alone_calculates_copies_and_downloads(page, host):
    page = host(snippet(page, "start=empty&layout=full")[0], width=336)
    frame = page.frame_locator("iframe")
    fill(frame, a=60, b=40, c=30, d=70)
    frame.locator("#calculate").click()
    expect(frame.locator(".estimate")).to_have_text("3.50")
    expect(frame.locator("header")).to_have_count(0)
    frame.get_by_role("button", name="Copy sentence").click()
    assert "was 3.50" in clipboard_text(page)
    for control in (
        frame.get_by_role("link", name="CSV"),
        frame.locator("[data-download=png]").first,
    ):
        expect(control).to_be_hidden()
        frame.locator("#downloads summary").click()
        with page.expect_download() as download:
            control.click()
        assert download.value.path().stat().st_size > 500
    frame.get_by_role("link", name="How to read this interval").click()
    expect(frame.locator("h1")).to_have_text("Understanding odds ratios")
    expect(frame.locator("header")).to_have_count(0)
    assert page.evaluate("heard.some((m) => m.subject === 'lti.frameResize' && m.height > 300)")


def test_the_script_fits_each_frame_and_ignores_other_senders(page, host):
    tall, script = snippet(page, "layout=full")
    short, _ = snippet(page, "calculator=beta&start=empty")
    stranger = """<iframe id="stranger" height="50" srcdoc="<script>
        setInterval(() => parent.postMessage({type: 'fourfold:height', height: 999}, '*'), 50)
        </script>"></iframe>"""
    page = host(stranger + short + tall + script)

    def assert_fitted(index):
        frame = page.locator("iframe[src]").nth(index)
        frame.scroll_into_view_if_needed()
        height = frame.content_frame.locator("html").evaluate(
            "e => e.getBoundingClientRect().height"
        )
        expect(frame).to_have_js_property("clientHeight", -(-height // 1))
        return height

    assert assert_fitted(0) < 800
    folded = assert_fitted(1)
    page.frame_locator("iframe[src]").last.get_by_text("Compare methods").click()
    assert assert_fitted(1) > folded + 500
    expect(page.locator("#stranger")).to_have_js_property("clientHeight", 50)


@pytest.mark.parametrize("host_script", ["", BUSY_HOST], ids=["prompt", "busy"])
def test_a_fitted_frame_lands_on_the_guides_section_and_offers_the_way_back(
    page, host, host_script
):
    page = host(host_script + "".join(snippet(page)) + '<div style="height: 9000px"></div>')
    frame = page.frame_locator("iframe")
    frame.get_by_role("link", name="Why?").first.click()
    page.wait_for_function("document.querySelector('iframe').clientHeight > 4000")
    expect(frame.locator("#risk-ratio")).to_be_in_viewport()
    frame.locator("#risk-ratio").get_by_role("button", name="Back").click()
    expect(frame.locator(".estimate")).to_have_text("3.50")
    expect(frame.locator(".estimate")).to_be_in_viewport()


@pytest.mark.parametrize("address", site.EXAMPLES)
def test_the_compact_view_fits_the_frame_that_the_builder_gives(tab, client, address):
    builder = Page(client.get("/embed", query_string={"link": address}))
    height = int(re.search(r"\d+", builder.find("iframe")[0]["style"])[0])
    assert height == 800 or address.count("label=") > 3
    tab.set_viewport_size({"width": 1000, "height": height})
    tab.goto(f"{address}&embed=1&view=compact")
    for font in FONTS.values():
        tab.evaluate("(family) => document.documentElement.style.fontFamily = family", font)
        expect(tab.locator("#answer")).to_be_in_viewport(ratio=1)
        is_form_unfolded = tab.locator("#form [open]").count()
        assert is_form_unfolded or tab.evaluate("document.documentElement.scrollHeight") <= height


@pytest.mark.parametrize("width", [336, 720, 1100])
def test_a_fitted_frame_shows_a_long_answer_and_its_chart_whole(page, host, width):
    page = host("".join(snippet(page, "calculator=meta")), width)
    frame = page.locator("iframe").element_handle().content_frame()
    frame.wait_for_selector("#chart-forest")
    frame.wait_for_function(
        "() => Math.abs(document.documentElement.offsetHeight - innerHeight) < 2"
    )
    assert frame.evaluate(SCROLLING) == []


def test_the_builder_starts_compact_and_light_and_offers_a_picture(page, host):
    assert "view=compact&amp;theme=light" in snippet(page)[0]
    page.goto("/embed?layout=picture")
    expect(page.locator("img.picture")).to_be_visible()
    image = host(page.inner_text("#snippet")).locator("img")
    expect(image).to_have_js_property("naturalWidth", 672)
    assert "3.50 times the odds" in image.get_attribute("alt")

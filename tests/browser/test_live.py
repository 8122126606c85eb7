from playwright.sync_api import expect

from .actions import STANDARD, fill, wait_for_charts


def test_the_answer_chart_and_address_follow_without_a_reload_or_lost_focus(page, server):
    page.goto(STANDARD)
    wait_for_charts(page)
    page.get_by_text("Risks and tests").click()
    page.evaluate("""() => {
        window.drawing = document.querySelector('#chart-interval .main-svg');
        window.announced = 0;
        new MutationObserver(() => announced++).observe(announcer, { childList: true });
    }""")
    page.focus("#a")
    page.keyboard.press("End")
    page.keyboard.type("00")
    expect(page.locator("#chart-interval .plot")).to_contain_text("350")
    expect(page.locator("#announcer")).to_contain_text("Odds ratio 350")
    expect(page.locator("#a")).to_be_focused()
    expect(page.locator("#measures")).to_have_attribute("open", "")
    assert page.evaluate("[drawing.isConnected, announced]") == [True, 1]
    assert page.url == f"{server}/table?a=6000&b=40&c=30&d=70"
    page.go_back()
    expect(page.locator(".estimate")).to_have_text("3.50")
    expect(page.locator("#a")).to_have_value("60")
    page.go_forward()
    expect(page.locator("#a")).to_have_value("6000")


def test_a_slow_reply_never_overwrites_a_newer_one(page):
    page.goto(STANDARD)
    held = []
    page.route("**/table?a=61&*", lambda route: held.append(route))
    with page.expect_request("**/table?a=61&*"):
        fill(page, a=61)
    fill(page, a=120)
    expect(page.locator(".estimate")).to_have_text("7.00")
    held[0].continue_()
    page.wait_for_timeout(400)
    expect(page.locator(".estimate")).to_have_text("7.00")


def test_bad_typing_fades_the_old_answer_and_says_why(page):
    page.goto(STANDARD)
    fill(page, a="6x")
    expect(page.locator("#a-error")).to_contain_text("not a count")
    expect(page.locator("#result")).to_have_attribute("inert", "")
    expect(page.locator("#a")).to_be_focused()
    fill(page, a=120)
    expect(page.locator("#result:not([inert]) .estimate")).to_have_text("7.00")


def test_scaling_narrows_the_interval_on_an_axis_that_holds_still(page):
    page.goto(f"{STANDARD}&present=1")
    wait_for_charts(page)
    axis = "document.querySelector('#chart-interval .live').layout.xaxis.range"
    before = page.evaluate(axis)
    page.get_by_role("button", name="×10").click()
    expect(page.locator("#chart-interval .plot")).to_contain_text("2.91")
    expect(page.locator(".estimate")).to_have_text("3.50")
    assert page.evaluate(axis) == before


def test_presses_and_typing_on_a_slow_connection_all_count(page):
    page.goto(f"{STANDARD}&present=1")
    held = []
    page.route("**/table?*do=scale-10", lambda route: held.append(route))
    with page.expect_request("**/table?*do=scale-10"):
        page.get_by_role("button", name="×10").click()
    fill(page, a=120)
    page.get_by_role("button", name="×2").dblclick()
    held[0].continue_()
    expect(page).to_have_url("/table?a=480&b=1600&c=1200&d=2800&present=1")

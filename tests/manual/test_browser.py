"""The site in Chromium, opened from files and from a web server."""

import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

from lddc.manual import write_manual, write_site
from tests.manual import hostile
from tests.manual.reading import resolved
from tests.sources import attribute, class_, holds

CHROMIUM = shutil.which("chromium")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE = {"width": 320, "height": 640}
WHITE = "rgb(255, 255, 255)"

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("LDDC_NO_SKIP"),
    reason="there is no chromium on PATH to test the manual in",
)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def folder(hostile_dictionary, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served") / "manual"
    write_manual(hostile_dictionary, folder)
    return folder


@pytest.fixture(scope="module", params=["file", "http"])
def base(request, folder):
    """The manual's URL. On the server it is not at the root."""
    if request.param == "file":
        yield f"{folder.as_uri()}/"
        return
    handler = partial(QuietHandler, directory=folder.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/manual/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    assert CHROMIUM, "there is no chromium on PATH"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def page(browser, base):
    """The overview. Every test also shows that no script fails and nothing outside is asked for."""
    with browser.new_context(viewport={"width": 1400, "height": 900}) as context:
        page, faults, requested = context.new_page(), [], []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda request: requested.append(request.url))
        page.goto(f"{base}index.html")
        yield page
    assert faults == []
    assert [url for url in requested if not url.startswith((base, "data:"))] == []


def results(page):
    return page.locator("#results .name").all_text_contents()


def test_search_with_the_keyboard_alone(page, base):
    page.keyboard.press("/")
    page.keyboard.type("gain")
    assert results(page)[:2] == ["gain", "Gain"]
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    page.wait_for_url(f"{base}class/gain.html")
    page.keyboard.press("Control+k")
    page.keyboard.type("fast")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{base}attribute/mode.html#value-Fast")
    expect(page.locator("tr:target")).to_be_in_viewport()


def test_search_finds_other_names_words_and_pasted_tags(page, base):
    box = page.get_by_role("combobox")
    for typed, first in (("<lt:Top>", "Top"), ("name long", hostile.LONG), ("pds3", "PDS3_")):
        box.fill(typed)
        assert results(page)[0].startswith(first)
    page.get_by_role("option").first.click()
    page.wait_for_url(f"{base}attribute/mode.html#other-names")
    box.fill("(nothing[")
    assert results(page) == []
    box.press("Enter")
    expect(page.get_by_role("status")).to_be_visible()
    box.press("Escape")
    expect(page.get_by_role("status")).to_be_hidden()


def test_navigation_by_tree_diagram_table_and_contents(page, base):
    for place, name, address in (
        (".tree", "Top", "class/top"),
        (".diagram", "Gain", "class/gain"),
        ("#members", "gain", "attribute/gain"),
        ("#used-by", "Gain", "class/gain"),
        ("#contents", "mode", "attribute/mode"),
        ("#contents", "Rules", "rules"),
    ):
        page.locator(place).get_by_role("link", name=name, exact=True).click()
        page.wait_for_url(f"{base}{address}.html")
        expect(page.locator("#contents [aria-current]")).to_have_text(name)


def test_the_keyboard_skips_to_the_content_and_folds_the_tree(page):
    page.keyboard.press("Tab")
    expect(page.locator(":focus")).to_be_in_viewport()
    page.keyboard.press("Enter")
    expect(page.locator("main")).to_be_focused()
    page.locator(".tree summary").first.press("Enter")
    expect(page.locator(".tree a").first).to_be_hidden()


def test_the_theme_follows_the_system_until_chosen_and_print_is_light(page, base):
    body = page.locator("body")
    page.emulate_media(color_scheme="dark")
    expect(body).not_to_have_css("background-color", WHITE)
    page.emulate_media(color_scheme="light")
    expect(body).to_have_css("background-color", WHITE)
    page.locator("#theme").click()
    page.goto(f"{base}class/top.html")
    expect(body).not_to_have_css("background-color", WHITE)
    page.emulate_media(media="print")
    expect(body).to_have_css("background-color", WHITE)
    expect(page.locator("#contents")).to_be_hidden()


def test_every_page_fits_a_phone_and_keeps_hostile_text_as_text(page, base, folder):
    page.set_viewport_size(PHONE)
    for path in folder.rglob("*.html"):
        page.goto(base + path.relative_to(folder).as_posix())
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        page.get_by_role("combobox").fill("script")
        assert hostile.TEXT in page.locator("#results").text_content()
        assert hostile.TEXT in page.title()
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path.name
        assert page.locator("body :is(script, img, b, i, a[href^=javascript])").count() == 0
        assert page.evaluate("window.ran") is None


def test_the_menu_of_a_phone(page, base):
    page.set_viewport_size(PHONE)
    expect(page.locator("#contents")).to_be_hidden()
    page.locator("#menu").click()
    page.locator("#contents").get_by_role("link", name="Top").click()
    page.wait_for_url(f"{base}class/top.html")


def test_every_page_can_be_reached_without_scripts(browser, base):
    with browser.new_context(java_script_enabled=False, viewport=PHONE) as context:
        page = context.new_page()
        page.goto(f"{base}index.html")
        page.locator("#contents").get_by_role("link", name="Attributes").click()
        page.locator("main").get_by_role("link", name="gain").click()
        expect(page.locator("h1")).to_have_text("gain")


def test_one_search_and_one_list_for_each_section_of_a_site(browser, tmp_path):
    parts = attribute("gain"), class_("Top", holds("gain"))
    write_site([resolved(tmp_path / id, *parts, namespace=id) for id in ("lt", "nh")], tmp_path)
    with browser.new_context(viewport={"width": 1400, "height": 900}) as context:
        page = context.new_page()
        page.goto((tmp_path / "index.html").as_uri())
        page.locator("#contents").get_by_role("link", name="nh").click()
        expect(page.locator("#contents details a")).to_have_text(["Top", "gain"])
        box, said = page.get_by_role("combobox"), page.locator("#results .what")
        box.fill("top")
        expect(said).to_have_text(["class in nh", "class in lt"])
        box.fill("<lt:Top>")
        expect(said).to_have_text(["class in lt"])
        box.press("Enter")
        page.wait_for_url((tmp_path / "lt/class/top.html").as_uri())
        page.get_by_role("link", name="All namespaces").click()
        page.wait_for_url((tmp_path / "index.html").as_uri())

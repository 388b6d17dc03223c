"""The factory's app as someone else would serve it: under a path, with a token, on loopback."""

import threading

import pytest
from werkzeug.serving import make_server

from lunes.dashboard import create_app

expect = pytest.importorskip("playwright.sync_api").expect


def test_it_asks_for_the_token_works_under_a_path_and_says_when_the_server_is_gone(
    browser, folder, monkeypatch
):
    monkeypatch.setenv("DASH_URL_BASE_PATHNAME", "/lunes/")
    app = create_app(inputs=[folder / "known.csv"], token="open sesame")
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    page = browser.new_page()
    try:
        page.goto(f"http://127.0.0.1:{server.port}/lunes/?select=lune:1")
        page.get_by_label("access token").fill("open sesame")
        page.keyboard.press("Enter")
        expect(page.locator("#panel h2")).to_contain_text("Lune 1")
        expect(page.locator("#lunes-tab .count")).to_have_text("2 rows")
        expect(page.locator("[data-lune].chosen")).to_have_count(1)
        assert "sesame" not in page.url
    finally:
        server.shutdown()
        server.server_close()
    page.get_by_role("button", name="Sum").click()
    expect(page.locator("#alert")).to_contain_text("Is lunes serve still running?")
    expect(page.locator("[data-lune]")).to_have_count(2)

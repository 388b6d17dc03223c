"""The README's screenshot of the dashboard. It needs chromium on PATH."""

import runpy
from pathlib import Path

DRIVING = Path(__file__).parents[2] / "tests" / "dashboard" / "driving.py"


def make(folder: Path) -> None:
    driving = runpy.run_path(str(DRIVING))
    with driving["serving"]() as url, driving["chromium"]() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(f"{url}?network=power-grid&select=lune:1")
        for drawn in ("[data-lune].chosen", "[data-chosen]", "#panel .chip"):
            page.wait_for_selector(drawn)
        page.screenshot(path=folder / "dashboard.png")

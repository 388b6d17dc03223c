"""The pictures of docs/picture.md, and the README's."""

from pathlib import Path

import lunes


def make(folder: Path) -> None:
    grid = lunes.decompose("power-grid")
    lunes.draw(grid).save(folder / "hero.svg")
    lunes.draw("internet", top=60, theme="dark").save(folder / "picture-inside.svg")
    lunes.draw("netscience", flat=True).save(folder / "picture-flat.svg")
    lunes.draw(grid, focus="lune:1", view="schematic").save(folder / "picture-opened.svg")

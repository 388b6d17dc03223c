"""The pictures of tutorial.md."""

from pathlib import Path

import lunes


def make(folder: Path) -> None:
    enron = lunes.decompose("email-enron")
    lunes.draw(enron, top=60, title="Email at Enron").save(folder / "tutorial-schematic.svg")
    lunes.draw(enron, focus="lune:5").save(folder / "tutorial-lune.svg")

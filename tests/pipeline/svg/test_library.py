import subprocess
import sys

SCRIPT = """
import copy, sys
from lunes.pipeline.svg.canvas import Canvas
from lunes.pipeline.svg.themes import THEMES

canvas = Canvas(THEMES["light"])
canvas.circle((0, 0), 1, "a dot")
canvas.path("M0 0h1")
canvas.finish(10, 10, "title")
assert not {"urllib.request", "svgwrite.validator2"} & set(sys.modules)

import svgwrite, urllib.request
assert urllib.request.Request
assert svgwrite.container.urlopen("data:,font").read() == b"font"
try:
    copy.deepcopy(svgwrite.Drawing()).circle(no_such_attribute=1)
except ValueError:
    print("validated")
"""


def test_drawing_loads_no_validator_and_svgwrite_still_works_in_full_for_others():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert done.stdout.strip() == "validated", done.stderr

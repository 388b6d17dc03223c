"""Makes every picture of the manual again: `make pictures`."""

import runpy
from pathlib import Path

FOLDER = Path(__file__).parent

if __name__ == "__main__":
    for script in sorted(FOLDER.glob("make_*.py")):
        print(script.name)
        runpy.run_path(str(script))["make"](FOLDER)

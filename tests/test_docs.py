"""The manual's examples run, page by page and in order, and its links lead somewhere.

A block fenced as `sh` or `python` is run. One fenced as `output` is what the block before prints.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lunes.api

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def run_shell(script):
    python = shlex.quote(Path(sys.executable).as_posix())
    prelude = f'python() {{ {python} "$@"; }}\nlunes() {{ python -m lunes "$@"; }}\n'
    done = subprocess.run(
        [shutil.which("bash"), "-ec", prelude + script],
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, script + done.stderr
    return done.stdout


@pytest.mark.skipif(os.name == "nt", reason="the examples are written for a POSIX shell")
@each_page
def test_every_example_runs_and_prints_what_the_page_says(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names, printed = {"__name__": "example"}, None
    for language, text in blocks(page):
        if language == "sh":
            printed = run_shell(text)
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
            printed = capsys.readouterr().out
        elif language == "output":
            assert printed.split() == text.split()


def test_the_examples_in_docstrings_hold():
    failed, attempted = doctest.testmod(lunes.api)
    assert attempted and not failed


@each_page
def test_every_link_leads_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    assert all(f"docs/{page.name}" in PAGES[0].read_text("utf-8") for page in PAGES[1:])

"""Compiles the kernels: every module of the package that imports cython.

Where compiling fails the package installs all the same, and the kernels run as plain Python.
LUNES_CHECKED=1 builds them with bounds checks, which is how CI runs them. LUNES_SKIP_KERNELS=1
builds none: the Makefile installs that way, and then compiles only what has changed.
"""

import os
import re
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

CHECKED = os.environ.get("LUNES_CHECKED") == "1"


def kernels() -> list[Extension]:
    flags = [] if os.name == "nt" else ["-O1" if CHECKED else "-O2", "-g0"]
    return [
        Extension(
            ".".join(path.with_suffix("").parts),
            [path.as_posix()],
            extra_compile_args=flags,
            optional=True,
        )
        for path in sorted(Path("lunes").rglob("*.py"))
        if re.search(r"^import cython$", path.read_text(encoding="utf-8"), re.MULTILINE)
    ]


class BuildKernels(build_ext):
    """Translates to C only when building, and not each time pip asks for the metadata."""

    def run(self) -> None:
        translated = cythonize(
            self.extensions,
            build_dir="build/checked" if CHECKED else "build/fast",
            compiler_directives={
                "language_level": 3,
                "boundscheck": CHECKED,
                "initializedcheck": CHECKED,
                "wraparound": False,
                "cdivision": True,
                "show_performance_hints": False,
            },
        )
        for extension, in_c in zip(self.extensions, translated, strict=True):
            extension.sources = in_c.sources
        super().run()


setup(
    packages=[
        *find_packages(include=["lunes*"]),
        "lunes.dashboard.assets",
        "lunes.sample_networks",
    ],
    package_dir={"lunes.sample_networks": "sample_networks"},
    package_data={"": ["py.typed", "*.gz", "*.md", "*.css", "*.js", "*.html", "*.svg"]},
    ext_modules=[] if os.environ.get("LUNES_SKIP_KERNELS") == "1" else kernels(),
    cmdclass={"build_ext": BuildKernels},
    options={"build_ext": {"parallel": os.cpu_count()}},
)

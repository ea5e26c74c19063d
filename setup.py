"""Puts the top-level scenarios inside the built package, for `wavepath example`. The rest is in pyproject.toml."""

from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithScenarios(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        self.copy_tree("scenarios", str(Path(self.build_lib, "wavepath", "scenarios")))


setup(cmdclass={"build_py": BuildWithScenarios})

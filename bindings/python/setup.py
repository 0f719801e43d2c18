"""Builds the C library into the package. The rest is in pyproject.toml."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

CORE = Path(__file__).parent / "core"


class BuildBridge(build_ext):
    """scripts/package has built the bridge already, and names its folder in TIGHTCOURSE_BRIDGE."""

    def get_ext_filename(self, name: str) -> str:
        return os.path.join(*name.split(".")) + ".so"

    def build_extension(self, extension: Extension) -> None:
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        if built := os.environ.get("TIGHTCOURSE_BRIDGE"):
            shutil.copytree(built, target.parent, dirs_exist_ok=True)
        elif subprocess.run(["sh", str(CORE / "build"), "module", str(target)]).returncode != 0:
            raise SystemExit("tightcourse's C library could not be built: the cause is above")


class AnyPythonWheel(bdist_wheel):
    """The bridge is loaded by ctypes, so it does not depend on Python's version."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(version=re.findall(r"project\(tightcourse VERSION (\S+)", (CORE / "library" / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("tightcourse._bridge", sources=[])],
      cmdclass={"build_ext": BuildBridge, "bdist_wheel": AnyPythonWheel})

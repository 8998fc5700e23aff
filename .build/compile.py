"""A build hook: compile the completion loop with mypyc if possible, and else leave it as Python.

Editable installs are never compiled, since a stale binary would hide edits to the source.
GWPCERT_COMPILE=0 skips compilation, and GWPCERT_COMPILE=1 makes its failure an error.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MODULES = (
    "engine",
    "facts",
    "goals",
    "index",
    "nodes",
    "orders",
    "overlaps",
    "queue",
    "redundancy",
    "rewriting",
    "unification",
)
SETUP = """
from mypyc.build import mypycify
from setuptools import setup
modules = mypycify({paths!r}, opt_level="2", debug_level="0", group_name="gwpcert.completion.loop")
setup(name="gwpcert", packages=[], ext_modules=modules, script_args=["build_ext", "--inplace"])
"""


class Compile(BuildHookInterface):
    scratch: Path | None = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        wish = os.environ.get("GWPCERT_COMPILE")
        if version == "editable" or wish == "0":
            return
        self.scratch = Path(tempfile.mkdtemp())
        package = self.scratch / "gwpcert" / "completion"
        package.mkdir(parents=True)
        for folder in package, package.parent:
            (folder / "__init__.py").touch()
        for name in MODULES:
            shutil.copy(Path(self.root, "src", "gwpcert", "completion", f"{name}.py"), package)
        script = SETUP.format(paths=[f"gwpcert/completion/{name}.py" for name in MODULES])
        done = subprocess.run([sys.executable, "-c", script], cwd=self.scratch, check=wish == "1")
        if done.returncode:
            self.app.display_warning("gwpcert: not compiled, so completion will be slower")
            return
        build_data.update(pure_python=False, infer_tag=True)
        for binary in package.iterdir():
            if binary.suffix in (".so", ".pyd"):
                build_data["force_include"][str(binary)] = f"gwpcert/completion/{binary.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self.scratch:
            shutil.rmtree(self.scratch, ignore_errors=True)

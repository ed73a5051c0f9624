"""Compiles bindings/ when the package is built, so that no process has to wait for the JIT."""

from __future__ import annotations

import compileall
import runpy
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileBindings(BuildHookInterface):
    """The hook that hatchling runs before it builds a wheel."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Compile the bindings, and put them and their headers into a wheel for this platform."""
        root = Path(self.root)
        # Importing the package would need its run-time dependencies.
        toolchain = runpy.run_path(str(root / "pcod_ogdf" / "native" / "toolchain.py"))
        libraries = toolchain["compile_bindings"]()
        if version == "editable":
            # pip does this for other installs. Python may be told not to, and would start slowly.
            compileall.compile_dir(root / "pcod_ogdf", quiet=1)
            return
        for path in [*(root / "bindings").rglob("*.h"), *libraries]:
            build_data["force_include"][str(path)] = f"pcod_ogdf/{path.relative_to(root)}"
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")

"""Compiles the extension into the wheel, and tags the wheel for the platform.

A release is the exception: its libraries are compiled beforehand, one for each platform. If the environment
variable KVCC_WHEEL_LIBRARY is set, this hook packs the library at that path, takes the tag from
KVCC_WHEEL_PLATFORM, and compiles nothing.
"""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def compile_library(root: str) -> Path:
    """Builds the library. The path comes from Cargo's output, since a user can move the target directory."""
    if shutil.which("cargo") is None:
        raise RuntimeError("cargo is missing: install Rust with rustup, then run this again")
    command = ["cargo", "build", "--release", "--locked", "--features", "loadable"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE).stdout
    for message in map(json.loads, output.splitlines()):
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "kvcc":
            for file in map(Path, message["filenames"]):
                if file.suffix in (".so", ".dylib", ".dll"):
                    return file
    raise RuntimeError("cargo built no shared library for this target")


def platform_tag() -> str:
    """The wheel's platform tag. It names the library's one architecture, even under a universal Python."""
    if sys.platform == "darwin":
        major = os.environ.get("MACOSX_DEPLOYMENT_TARGET", "11").partition(".")[0]
        return f"macosx_{max(int(major), 11)}_0_{platform.machine()}"
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("an editable install would lack the compiled library; install without -e")
        if "KVCC_WHEEL_LIBRARY" in os.environ:
            library, tag = Path(os.environ["KVCC_WHEEL_LIBRARY"]), os.environ["KVCC_WHEEL_PLATFORM"]
        else:
            library, tag = compile_library(self.root), platform_tag()
        build_data["force_include"][str(library)] = f"sqlite_kvcc/kvcc{library.suffix}"
        build_data["pure_python"] = False
        # SQLite loads the library, not Python, so one wheel serves every Python version.
        build_data["tag"] = f"py3-none-{tag}"

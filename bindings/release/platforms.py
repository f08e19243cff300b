"""The platforms of a release, and how each one's library is compiled."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GLIBC = "2.17"
MACOS = "11.0"
INSTALL_NAME = "@rpath/kvcc.dylib"
ZIG = [sys.executable, "-m", "ziglang"]
MINGW = "x86_64-w64-mingw32-gcc"


@dataclass(frozen=True)
class Platform:
    # The system and the processor, as Node's `process.platform` and `process.arch` name them.
    system: str
    processor: str
    rust_target: str
    wheel_tag: str

    @property
    def name(self) -> str:
        system = {"darwin": "macos", "win32": "windows"}.get(self.system, self.system)
        return f"{system}-{self.processor}"

    @property
    def file_name(self) -> str:
        return {"darwin": "kvcc.dylib", "win32": "kvcc.dll"}.get(self.system, "kvcc.so")


PLATFORMS = [
    Platform("linux", "x64", "x86_64-unknown-linux-gnu", "manylinux2014_x86_64.manylinux_2_17_x86_64"),
    Platform("linux", "arm64", "aarch64-unknown-linux-gnu", "manylinux2014_aarch64.manylinux_2_17_aarch64"),
    Platform("darwin", "arm64", "aarch64-apple-darwin", "macosx_11_0_arm64"),
    Platform("darwin", "x64", "x86_64-apple-darwin", "macosx_11_0_x86_64"),
    Platform("win32", "x64", "x86_64-pc-windows-gnu", "win_amd64"),
]


def run(*command: str | Path, cwd: Path = ROOT, **environment: str) -> str:
    """Gives what the command prints. Its failure ends the release."""
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}release: this failed: {' '.join(map(str, command))}")
    return done.stdout


def need(*tools: str) -> None:
    run("scripts/need", *tools)


def compile_library(platform: Platform) -> Path:
    # Ask for the shared library alone, because Cargo uses link-time optimisation only when that is all that
    # it builds. The optimisation also hides the symbols of Rust's standard library, which Zig's linker would
    # otherwise export on macOS.
    arguments = ["--release", "--lib", "--crate-type", "cdylib", "--features", "loadable"]
    target = platform.rust_target
    built = ROOT / "target/cross" / target / "release"
    if platform.system == "win32":
        need(f"{MINGW}:gcc-mingw-w64-x86-64-win32")
        run("scripts/cargo-for", target, "rustc", *arguments, "--", "-Cstrip=symbols")
        return built / platform.file_name
    if platform.system == "linux":
        target, flags = f"{target}.{GLIBC}", ["-Cstrip=symbols"]
    else:
        # To strip a library for macOS, rustc runs a program that Debian's Rust lacks. So the linker is told
        # to drop the debugging information instead, with -S.
        flags = ["-Cstrip=none", "-Clink-arg=-Wl,-S", f"-Clink-arg=-Wl,-install_name,{INSTALL_NAME}"]
    command = ["scripts/cargo-for", "--with", "cargo-zigbuild", target, "rustc", *arguments, "--", *flags]
    run(*command, MACOSX_DEPLOYMENT_TARGET=MACOS)
    return built / f"lib{platform.file_name}"

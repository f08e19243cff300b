"""Tries out each build of the extension before a release.

A build for Linux or Windows is loaded by host.c, under an emulator if need be. That program runs trial.sql,
and its output must equal trial.txt. A build for macOS cannot be run here, so only its headers are checked.
"""

import difflib
import json
import os
import re
import subprocess
import sys
from pathlib import Path

from platforms import GLIBC, INSTALL_NAME, MACOS, MINGW, ROOT, ZIG, Platform, need, run

HERE = Path(__file__).parent
WORK = ROOT / "target/cross/trial"
ARM_ROOT = "/usr/aarch64-linux-gnu"


def try_library(platform: Platform, library: Path) -> str:
    """Tries the library, and returns a phrase that says how. Exits if the library fails the trial."""
    if platform.system == "darwin":
        check_macos_headers(platform, library)
        return "not run; its headers were checked"
    if (sys.platform, os.uname().machine) != ("linux", "x86_64"):
        return "not run; that needs Linux on x86-64"
    if platform.system == "win32":
        run_under_wine(library)
        return "ran under Wine"
    zig_target = f"{platform.rust_target.replace('-unknown', '')}.{GLIBC}"
    # Zig would otherwise build SQLite with its sanitizer, which takes minutes.
    host = compile_host(platform.name, [*ZIG, "cc", "-target", zig_target, "-fno-sanitize=undefined"])
    if platform.processor == "x64":
        compare(run(host, library, HERE / "trial.sql"))
        return "ran"
    need("qemu-aarch64:qemu-user", f"{ARM_ROOT}/lib/libc.so.6:libc6-arm64-cross")
    compare(run("qemu-aarch64", "-L", ARM_ROOT, host, library, HERE / "trial.sql"))
    return "ran under qemu"


def compile_host(name: str, compiler: list[str]) -> Path:
    """Compiles host.c with the SQLite that the project's tests use, and returns the program's path."""
    packages = json.loads(run("cargo", "metadata", "--locked", "--format-version=1"))["packages"]
    crate = next(package for package in packages if package["name"] == "libsqlite3-sys")
    sqlite = Path(crate["manifest_path"]).with_name("sqlite3")
    host, compiled = WORK / name, WORK / f"{name}-sqlite-{crate['version']}.o"
    WORK.mkdir(parents=True, exist_ok=True)
    if not compiled.exists():
        run(*compiler, "-O0", "-g0", "-c", sqlite / "sqlite3.c", "-o", compiled)
    run(*compiler, "-I", sqlite, HERE / "host.c", compiled, "-o", host)
    return host


def run_under_wine(library: Path) -> None:
    need("wine", "/usr/lib/wine/wine64:wine64")
    host = compile_host("windows.exe", [MINGW])
    # Without WINEDLLOVERRIDES, Wine would offer to download Mono and Gecko when it sets up a new WINEPREFIX.
    wine = {"WINEPREFIX": str(WORK / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml="}
    try:
        compare(run("wine", host, f"Z:{library}", HERE / "trial.sql", cwd=ROOT, **wine))
    finally:
        subprocess.run(["wineserver", "--wait"], env=os.environ | wine)


def compare(output: str) -> None:
    expected = (HERE / "trial.txt").read_text()
    if output != expected:
        difference = difflib.unified_diff(expected.splitlines(True), output.splitlines(True))
        sys.exit(f"release: trial.sql did not give trial.txt\n{''.join(difference)}")


def check_macos_headers(platform: Platform, library: Path) -> None:
    need("llvm-objdump:llvm")
    headers = run("llvm-objdump", "--macho", "--private-headers", "--exports-trie", library)
    linked = set(re.findall(r"^ +name (\S+) \(offset", headers, re.MULTILINE))
    exported = set(re.findall(r"^0x\w+ +(\S+)", headers, re.MULTILINE))
    is_arm = platform.processor == "arm64"
    facts = {
        "is for its processor": ("ARM64" if is_arm else "X86_64") in headers,
        f"asks for macOS {MACOS}": f"minos {MACOS}\n" in headers,
        "has its install name": INSTALL_NAME in linked,
        "needs only the system's libraries": all(n.startswith("/usr/lib/") for n in linked - {INSTALL_NAME}),
        "exports its entry points": exported >= {"_sqlite3_extension_init", "_sqlite3_kvcc_init"},
        # The linker and Rust's unwinder add a few of their own.
        "hides its other symbols": len(exported) < 10,
        "is signed, as arm64 requires": not is_arm or "LC_CODE_SIGNATURE" in headers,
    }
    if false := [fact for fact, holds in facts.items() if not holds]:
        sys.exit(f"release: it is not true of {library} that it {', or that it '.join(false)}")

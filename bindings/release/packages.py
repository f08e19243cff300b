"""Puts compiled libraries into packages, and checks what came out."""

import hashlib
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path

from platforms import ROOT, Platform, need, run

DIST = ROOT / "dist"
CHECKSUMS = DIST / "SHA256SUMS"
LICENSES = [ROOT / "LICENSE-APACHE", ROOT / "LICENSE-MIT"]


def hatch(*arguments: str, **environment: str) -> str:
    return run(sys.executable, "-m", "hatchling", *arguments, cwd=ROOT, **environment).strip()


def remove_old() -> None:
    DIST.mkdir(exist_ok=True)
    for pattern in ["kvcc-*.tar.gz", "kvcc-*.zip", "sqlite_kvcc-*", "sqlite-kvcc-*.tgz", CHECKSUMS.name]:
        for path in DIST.glob(pattern):
            path.unlink()


def archive(platform: Platform, library: Path) -> Path:
    """Makes an archive of the licences and the library, named so that `.load kvcc` finds it."""
    name = f"kvcc-{hatch('version')}-{platform.name}"
    with tempfile.TemporaryDirectory() as stage:
        folder = Path(stage, name)
        folder.mkdir()
        shutil.copy(library, folder / platform.file_name)
        for path in LICENSES:
            shutil.copy(path, folder)
        form = "zip" if platform.system == "win32" else "gztar"
        return Path(shutil.make_archive(str(DIST / name), form, stage, name, owner="root", group="root"))


def wheel(platform: Platform, library: Path) -> Path:
    hatch("build", "--target=wheel", KVCC_WHEEL_LIBRARY=str(library), KVCC_WHEEL_PLATFORM=platform.wheel_tag)
    [path] = DIST.glob(f"sqlite_kvcc-*-{platform.wheel_tag}.whl")
    with zipfile.ZipFile(path) as packed:
        if packed.read(f"sqlite_kvcc/{platform.file_name}") != library.read_bytes():
            sys.exit(f"release: {path.name} holds the wrong library")
    if platform.system == "linux":
        report = " ".join(run("auditwheel", "show", path).split())
        if f'consistent with the following platform tag: "{platform.wheel_tag.split(".")[1]}"' not in report:
            sys.exit(f"release: {report}")
    return path


def source() -> Path:
    hatch("build", "--target=sdist")
    [path] = DIST.glob("sqlite_kvcc-*.tar.gz")
    with tempfile.TemporaryDirectory() as stage:
        run("tar", "-xzf", path, "--strip-components=1", cwd=Path(stage))
        # `cargo tree` fails unless every crate of the workspace is there, and agrees with the lock file.
        run("cargo", "tree", "--locked", cwd=Path(stage))
    return path


def npm(libraries: dict[Platform, Path]) -> Path:
    """Makes one npm package for all platforms, installs it, and checks which library each platform gets."""
    need("node:nodejs", "npm")
    pairs = [f"{platform.system}-{platform.processor}={library}" for platform, library in libraries.items()]
    path = DIST / run("bindings/pack-npm", *pairs).strip()
    with tempfile.TemporaryDirectory() as project:
        run("npm", "install", "--prefix", project, "--offline", "--force", "--loglevel=error", path)
        for platform, library in libraries.items():
            script = f"""
                Object.defineProperty(process, "platform", {{ value: "{platform.system}" }});
                Object.defineProperty(process, "arch", {{ value: "{platform.processor}" }});
                require("sqlite-kvcc").loadablePath()"""
            picked = Path(run("node", "--print", script, cwd=Path(project)).strip())
            if picked.read_bytes() != library.read_bytes():
                sys.exit(f"release: {path.name} gives {platform.name} the wrong library")
    return path


def checksums(paths: list[Path]) -> None:
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in sorted(paths)]
    CHECKSUMS.write_text("".join(lines))

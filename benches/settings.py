"""The settings of a run. bench.mk passes each make variable as the option of the same name."""

import argparse
import math
import shlex
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIMITS = {"experiments": 10, "bench": 5, "bench-large": 600, "bench-docs": 0}
"""The make targets, each with its default for LIMIT: the seconds that one run of one query may take."""


@dataclass
class Settings:
    target: str = ""
    limit: float = 0
    out: Path = ROOT / "target/bench/reports"
    cache: Path = ROOT / "target/bench/databases"
    docs: bool = False
    docs_dir: Path = ROOT / "docs"
    data: Path | None = None
    graphs: list[str] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    scale: float = 1
    edges: float | None = None

    def scaled(self, size: int, least: int = 30) -> int:
        return max(least, round(size * self.scale))

    def command(self, section: str, graphs: list[str]) -> str:
        """The command that repeats one report on another machine.

        It has only the settings that affect a figure, and the placeholder `dir` for the path in DATA.
        """
        words = ["make", self.target]
        if self.target == "bench":
            words.append(f"SECTIONS={section}")
        if self.data and graphs:
            words.append("DATA=dir")
        if graphs:
            words.append(f"GRAPHS={shlex.quote(' '.join(graphs))}")
        if self.scale != 1:
            words.append(f"SCALE={self.scale:g}")
        if self.edges:
            words.append(f"EDGES={self.edges:.0f}")
        return " ".join([*words, f"LIMIT={self.limit:g}"])


settings = Settings()
"""The settings of this run. They do not change once `read_command_line` has filled them in."""


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def folder(text: str) -> Path:
    # Only some shells expand the tilde in `make OUT=~/x`.
    return Path(text).expanduser()


def read_command_line() -> None:
    parser = argparse.ArgumentParser(prog="make", usage="see the top of benches/bench.mk")
    parser.add_argument("target", choices=LIMITS)
    parser.add_argument("--docs", type=int, choices=[0, 1])
    for name in ("--limit", "--scale", "--edges"):
        parser.add_argument(name, type=positive)
    for name in ("--out", "--cache", "--docs-dir", "--data"):
        parser.add_argument(name, type=folder)
    for name in ("--graphs", "--sections"):
        parser.add_argument(name, type=str.split)
    parser.parse_args(namespace=settings)
    settings.limit = settings.limit or LIMITS[settings.target]


def require_known(kind: str, wanted: list[str], known: Iterable[str]) -> None:
    names = sorted(known)
    if unknown := [name for name in wanted if name not in names]:
        raise SystemExit(f"there is no {kind} named {', '.join(unknown)}; choose from: {' '.join(names)}")


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

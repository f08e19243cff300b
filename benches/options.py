"""The settings of a run. bench.mk passes each make variable as the option of the same name."""

import argparse
import math
import shlex
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(eq=False)
class Options:
    target: str
    limit: float
    out: Path
    cache: Path
    docs: bool
    docs_dir: Path
    data: Path | None
    graphs: list[str]
    sections: list[str]
    scale: float
    edges: float | None

    def scaled(self, size: int, least: int = 30) -> int:
        return max(least, round(size * self.scale))

    def command(self, section: str, graphs: list[str]) -> str:
        """The command that repeats one report elsewhere. It has no paths, and only what affects a figure."""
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


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def folder(text: str) -> Path:
    # Only some shells expand the tilde in `make OUT=~/x`.
    return Path(text).expanduser()


def parse(target: str, limit: float = 10) -> Options:
    parser = argparse.ArgumentParser(prog=f"make {target}", usage="see the top of benches/bench.mk")
    parser.add_argument("--limit", type=positive, default=limit)
    parser.add_argument("--out", type=folder, default=ROOT / "target/bench/reports")
    parser.add_argument("--cache", type=folder, default=ROOT / "target/bench/databases")
    parser.add_argument("--docs", type=int, choices=[0, 1], default=0)
    parser.add_argument("--docs-dir", type=folder, default=ROOT / "docs")
    parser.add_argument("--data", type=folder)
    parser.add_argument("--graphs", type=str.split, default=[])
    parser.add_argument("--sections", type=str.split, default=[])
    parser.add_argument("--scale", type=positive, default=1)
    parser.add_argument("--edges", type=positive)
    return Options(target, **vars(parser.parse_args()))


def require_known(kind: str, wanted: list[str], known: Iterable[str]) -> None:
    names = sorted(known)
    if unknown := [name for name in wanted if name not in names]:
        raise SystemExit(f"there is no {kind} named {', '.join(unknown)}; choose from: {' '.join(names)}")


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

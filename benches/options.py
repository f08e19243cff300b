"""The settings of a run. bench.mk passes each make variable as the option of the same name."""

import argparse
import math
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Options:
    target: str
    limit: float
    out: Path
    cache: Path
    docs: bool
    docs_dir: Path
    data: Path | None
    graphs: list[str]
    scale: float
    edges: float | None

    def scaled(self, size: int, least: int = 30) -> int:
        return max(least, round(size * self.scale))

    def command(self) -> str:
        """What repeats this run on another machine: no paths, and only the settings that move a figure."""
        words = ["make", self.target]
        if self.data:
            words.append("DATA=dir")
        if self.graphs:
            words.append(f"GRAPHS={shlex.quote(' '.join(self.graphs))}")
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
    # Shells leave the tilde of `make OUT=~/x` alone, or not, as they please.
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
    parser.add_argument("--scale", type=positive, default=1)
    parser.add_argument("--edges", type=positive)
    return Options(target, **vars(parser.parse_args()))


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)

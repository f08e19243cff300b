"""A Markdown report made of named blocks, with the command and the machine that it came from."""

import os
import platform
import subprocess
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path

import docs
from databases import Graph
from options import Options, note
from shell import Missing
from timing import Timing


def number(value: float) -> str:
    """Two or three figures, and never an exponent."""
    if value >= 99.5 or value == 0:
        return f"{value:,.0f}"
    places = next((places for places in range(9) if value * 10**places >= 9.95), 9)
    return f"{value:.{places}f}"


def megabytes(size: int | None) -> str:
    return "n/a" if size is None else number(size / 1e6)


def table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """The first `labels` columns are words, and the rest figures."""
    rule = ["---"] * labels + ["---:"] * (len(header) - labels)
    cells = [[str(cell).replace("|", r"\|").replace("*", r"\*") for cell in row] for row in [header, *rows]]
    return "\n".join(f"| {' | '.join(row)} |" for row in [cells[0], rule, *cells[1:]])


def graph_table(graphs: list[Graph]) -> str:
    rows = [[graph.name, f"{graph.vertices:,}", f"{graph.edges:,}", f"{graph.rows:,}"] for graph in graphs]
    return table(["Graph", "Vertices", "Edges", "Rows"], rows)


def machine() -> str:
    processor = platform.processor() or platform.machine()
    if (info := Path("/proc/cpuinfo")).exists():
        names = [line for line in info.read_text().splitlines() if line.startswith("model name")]
        processor = names[0].partition(":")[2].strip() if names else processor
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    sqlite = subprocess.check_output(["sqlite3", "-version"], text=True).split()[0]
    system = f"{platform.system()} {platform.machine()}"
    return f"{processor}, {cores} cores, {memory:.0f} GiB, {system}, SQLite {sqlite}"


class Report:
    def __init__(self, options: Options, libraries: Iterable[str] = ()) -> None:
        self.options = options
        self.parts = [f"# make {options.target}"]
        self.plots: dict[str, str] = {}
        self.failures: list[str] = []
        if options.docs:
            # Better to learn of a missing page now than after the measurements.
            docs.page_of(options, options.target)
        versions = "".join(f", {library} {version(library)}" for library in libraries)
        self.add("setup", "Setup", f"`{options.command()}` on {machine()}{versions}.")

    def add(self, name: str, title: str, *paragraphs: str) -> None:
        self.parts += [f"## {title}", docs.marked(f"{self.options.target}-{name}", "\n\n".join(paragraphs))]

    def append(self, paragraph: str) -> None:
        """Adds what belongs in the report but not in the docs."""
        self.parts.append(paragraph)

    def plot(self, name: str, description: str, svg: str) -> str:
        """Keeps a plot, and gives the Markdown that shows it."""
        path = f"plots/{self.options.target}-{name}.svg"
        self.plots[path] = svg
        return f"![{description}]({path})"

    def missing(self, why: Missing) -> str:
        return f"> {self.options.limit:g} s" if why is Missing.OVER else why.value

    def ratio(self, result: Timing | Missing) -> str:
        return self.missing(result) if isinstance(result, Missing) else number(result.ratio)

    def seconds(self, result: Timing | Missing) -> str:
        return self.missing(result) if isinstance(result, Missing) else number(result.seconds)

    def memory(self, result: Timing | Missing) -> str:
        return self.missing(result) if isinstance(result, Missing) else megabytes(result.extra_bytes)

    def finish(self) -> None:
        text = "\n\n".join(self.parts) + "\n"
        print(text)
        # The times of wrong answers must never reach the docs, so they are not even kept.
        if self.failures:
            raise SystemExit("\n".join(self.failures))
        path = self.options.out / f"{self.options.target}.md"
        (self.options.out / "plots").mkdir(parents=True, exist_ok=True)
        for name, content in {path.name: text, **self.plots}.items():
            (self.options.out / name).write_text(content, "utf-8")
        note(f"wrote {path}")
        if self.options.docs:
            docs.refresh(self.options, self.options.target)

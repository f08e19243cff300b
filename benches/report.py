"""A Markdown report made of named blocks, with the command and the machine that it came from."""

import os
import platform
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

import docs
from catalog import Catalog
from databases import Graph
from options import Options, note
from shell import Missing
from timing import Timing


def number(value: float) -> str:
    """Writes 0.123 as 0.12, 12.3 as 12 and 1234.5 as 1,234: at least two digits, and no exponent."""
    if value >= 99.5 or value == 0:
        return f"{value:,.0f}"
    places = next((places for places in range(9) if value * 10**places >= 9.95), 9)
    return f"{value:.{places}f}"


def megabytes(size: int | None) -> str:
    return "n/a" if size is None else number(size / 1e6)


def table(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """A Markdown table. The first `labels` columns are aligned left, and the figures after them right."""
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
    """The figures of one section of `make bench`, of `make bench-large`, or of `make experiments`."""

    def __init__(self, options: Options, name: str) -> None:
        self.options, self.name = options, name
        self.graphs = Catalog(options)
        self.parts: list[str] = []
        self.plots: dict[str, str] = {}
        self.libraries: list[str] = []
        """The name and version of each other library that was measured."""
        self.failures: list[str] = []
        """The wrong answers that were seen. If there is one, the run fails and no figure is saved."""
        if options.docs:
            # Better to learn of a missing page now than after the measurements.
            docs.page_of(options, name)

    def block(self, name: str, title: str, *paragraphs: str) -> str:
        return f"## {title}\n\n" + docs.marked(f"{self.name}-{name}", "\n\n".join(paragraphs))

    def add(self, name: str, title: str, *paragraphs: str) -> None:
        """Adds a block for the docs. Its title appears only in the report."""
        self.parts.append(self.block(name, title, *paragraphs))

    def append(self, paragraph: str) -> None:
        """Adds what belongs in the report but not in the docs."""
        self.parts.append(paragraph)

    def plot(self, name: str, description: str, svg: str) -> str:
        """Keeps a plot, and gives the Markdown that shows it."""
        path = f"plots/{self.name}-{name}.svg"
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
        """Prints the report and saves it. With DOCS=1, also copies it into the docs."""
        command = self.options.command(self.name, self.graphs.used)
        setup = self.block("setup", "Setup", f"`{command}` on {', '.join([machine(), *self.libraries])}.")
        text = "\n\n".join([f"# {self.name}", setup, *self.parts]) + "\n"
        print(text)
        # The times of wrong answers must never reach the docs, so they are not even kept.
        if self.failures:
            raise SystemExit("\n".join(self.failures))
        path = self.options.out / f"{self.name}.md"
        (self.options.out / "plots").mkdir(parents=True, exist_ok=True)
        for name, content in {path.name: text, **self.plots}.items():
            (self.options.out / name).write_text(content, "utf-8")
        note(f"wrote {path}")
        if self.options.docs:
            docs.refresh(self.options, self.name)

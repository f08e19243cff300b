"""A Markdown report made of named blocks, with the command and the machine that it came from."""

import os
import platform
import subprocess
from collections.abc import Mapping
from pathlib import Path

import docs
from catalog import Catalog
from settings import note, settings
from shell import Missing, Run
from timing import Timing

Cell = str | int | float | Missing | None
"""What a table can show. An int is a count, and a float a measurement. None is a figure that is not known."""


def number(value: float) -> str:
    """Writes 0.123 as 0.12, 12.3 as 12 and 1234.5 as 1,234: at least two digits, and no exponent."""
    if value >= 99.5 or value == 0:
        return f"{value:,.0f}"
    places = next((places for places in range(9) if value * 10**places >= 9.95), 9)
    return f"{value:.{places}f}"


def written(cell: Cell) -> str:
    if isinstance(cell, Missing):
        return f"> {settings.limit:g} s" if cell is Missing.OVER else cell.value
    if isinstance(cell, int):
        return f"{cell:,}"
    return number(cell) if isinstance(cell, float) else "n/a" if cell is None else cell


class Table:
    """A Markdown table. The first `labels` columns are aligned left, and the figures after them right."""

    def __init__(self, header: list[str], labels: int = 1) -> None:
        self.lines: list[str] = []
        self.add(*header)
        self.add(*["---"] * labels, *["---:"] * (len(header) - labels))

    def add(self, *cells: Cell) -> None:
        texts = (written(cell).replace("|", r"\|").replace("*", r"\*") for cell in cells)
        self.lines.append(f"| {' | '.join(texts)} |")

    def __str__(self) -> str:
        return "\n".join(self.lines)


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

    def __init__(self, name: str) -> None:
        self.name = name
        self.graphs = Catalog()
        self.parts: list[str | Table] = []
        """The paragraphs so far. A table among them may still gain rows."""
        self.plots: dict[str, str] = {}
        self.libraries: list[str] = []
        """The name and version of each other library that was measured."""
        self.failures: list[str] = []
        """The wrong answers that were seen. If there is one, the run fails and no figure is saved."""
        if settings.docs:
            # Better to learn of a missing page now than after the measurements.
            docs.page_of(name)

    def add(self, name: str, title: str, *paragraphs: str | Table) -> None:
        """Adds a block, which is a part of the report that can be copied into the docs.

        Only `paragraphs` are copied. The title stays in the report, as does anything that is appended to
        `parts` directly.
        """
        begin, end = docs.marks(f"{self.name}-{name}")
        self.parts += [f"## {title}", begin, *paragraphs, end]

    def table(self, name: str, title: str, header: list[str], labels: int = 1) -> Table:
        """Adds a block that is one table, for the caller to fill."""
        table = Table(header, labels)
        self.add(name, title, table)
        return table

    def ratios(self, name: str, title: str, header: list[str], runs: Mapping[str, Timing | Missing]) -> None:
        """Adds a table with each run's name, and the ratio of its time to that of its baseline."""
        table = self.table(name, title, header)
        for label, run in runs.items():
            table.add(label, run.ratio)

    def plot(self, name: str, description: str, svg: str) -> str:
        """Keeps a plot, and gives the Markdown that shows it."""
        path = f"plots/{self.name}-{name}.svg"
        self.plots[path] = svg
        return f"![{description}]({path})"

    def compare(self, what: str, runs: Mapping[str, Run | Missing]) -> None:
        """Notes a failure unless all the runs that finished gave the same output."""
        outputs = {name: run.output for name, run in runs.items() if isinstance(run, Run)}
        if len(set(outputs.values())) > 1:
            self.failures.append(f"{what}: the answers differ: {outputs}")

    def finish(self) -> None:
        """Prints the report and saves it. With DOCS=1, also copies it into the docs."""
        command = settings.command(self.name, self.graphs.used)
        source = f"`{command}` on {', '.join([machine(), *self.libraries])}."
        setup = docs.marked(f"{self.name}-setup", source)
        text = "\n\n".join([f"# {self.name}", "## Setup", setup, *map(str, self.parts)]) + "\n"
        print(text)
        # The times of wrong answers must never reach the docs, so they are not even kept.
        if self.failures:
            raise SystemExit("\n".join(self.failures))
        path = settings.out / f"{self.name}.md"
        (settings.out / "plots").mkdir(parents=True, exist_ok=True)
        for name, content in {path.name: text, **self.plots}.items():
            (settings.out / name).write_text(content, "utf-8")
        note(f"wrote {path}")
        if settings.docs:
            docs.refresh(self.name)

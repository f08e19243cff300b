"""The two kinds of plot in the docs, as SVG text: panels of lines, and rows of dots."""

import io
import math
from collections.abc import Iterable

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogFormatter

from report import number
from settings import settings
from shell import Missing

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
COLUMNS = 3

# In the SVG, text is written as text and not as outlines, and the ids of elements are not random, so that a
# file is small and changes only when its figures do.
matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "kvcc", "font.size": 8})
matplotlib.rcParams.update({"axes.grid": True, "grid.color": "#e4e4e4", "axes.axisbelow": True})

Value = float | Missing | None
"""None is a value that does not exist, such as an average over no components."""
Series = dict[int, Value]
"""The value at each x."""
Panels = dict[str, dict[str, Series]]
"""The series of each panel, by the panel's title and then by the name in the legend."""


class PlainLogLabels(LogFormatter):
    """Labels the ticks that matplotlib would label on a logarithmic axis, but as 0.02 and not as 2e-02."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:g}" if super().__call__(x, pos) else ""


def as_svg(figure: Figure, title: str, names: Iterable[str], stopped: bool) -> str:
    """Adds the title and the legend. `stopped` says whether any run passed the time limit."""
    keys = [Line2D([], [], color=COLOURS[i], marker="o", label=name) for i, name in enumerate(names)]
    if stopped:
        label = f"stopped at {settings.limit:g} s"
        keys.append(Line2D([], [], color="black", marker="x", ls="", label=label))
    figure.suptitle(title, fontweight="bold")
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    svg = io.StringIO()
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return svg.getvalue()


def lines(title: str, x_label: str, panels: Panels, log: bool = False) -> str:
    """Draws a panel for each entry. A run that passed the time limit is a cross at the top of its panel."""
    rows = math.ceil(len(panels) / COLUMNS)
    figure, stopped = Figure(figsize=(8, 0.6 + 1.9 * rows), layout="constrained"), False
    for index, (name, panel) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, COLUMNS, index, title=name, xlabel=x_label)
        for place, series in enumerate(panel.values()):
            steps = sorted(series)
            # Series often coincide, so each is shifted a little to the right of the one before.
            shift = (place - (len(panel) - 1) / 2) * (steps[-1] - steps[0]) / 70
            values = [value if isinstance(value := series[step], float) else math.nan for step in steps]
            axes.plot([step + shift for step in steps], values, "o-", color=COLOURS[place], markersize=3)
            if over := [step + 2 * shift for step in steps if series[step] is Missing.OVER]:
                top = axes.get_xaxis_transform()
                axes.plot(over, [1] * len(over), "x", color=COLOURS[place], transform=top, clip_on=False)
                stopped = True
            axes.set_xticks(steps)
        if log and any(isinstance(value, float) for series in panel.values() for value in series.values()):
            axes.set_yscale("log")
            axes.yaxis.set(major_formatter=PlainLogLabels(), minor_formatter=PlainLogLabels())
        else:
            axes.set_ylim(bottom=0)
    return as_svg(figure, title, next(iter(panels.values())), stopped)


def dots(title: str, rows: dict[str, dict[str, list[float | Missing]]]) -> str:
    """Draws a row for each entry, on one logarithmic axis. A run past the limit is a cross at the right."""
    figure, stopped = Figure(figsize=(8, 1 + 0.4 * len(rows)), layout="constrained"), False
    axes = figure.add_subplot()
    for index, row in enumerate(rows.values()):
        for place, series in enumerate(row.values()):
            y = index + (place + 1) / (len(row) + 1) - 0.5
            done = sorted(value for value in series if isinstance(value, float))
            axes.plot(done, [y] * len(done), "o-", color=COLOURS[place], markersize=4, linewidth=1)
            if len(done) == 1:
                axes.annotate(number(done[0]), (done[0], y), (5, 0), textcoords="offset points", va="center")
            if Missing.OVER in series:
                right = axes.get_yaxis_transform()
                axes.plot(1, y, "x", color=COLOURS[place], transform=right, clip_on=False)
                stopped = True
    if any(isinstance(value, float) for row in rows.values() for series in row.values() for value in series):
        axes.set_xscale("log")
        axes.xaxis.set(major_formatter=PlainLogLabels(), minor_formatter=PlainLogLabels())
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_ylim(len(rows) - 0.5, -0.5)
    return as_svg(figure, title, next(iter(rows.values())), stopped)

"""Small SVG plots: panels of lines, and rows of dots."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape

from shell import Missing

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"]
GRID = "#e4e4e4"


@dataclass(frozen=True)
class Axis:
    ticks: list[float]
    log: bool

    @staticmethod
    def over(values: list[float], log: bool) -> "Axis":
        """Round ticks that span the values. A linear axis starts at zero."""
        values = [value for value in values if value > 0] or [1]
        if log:
            low, high = math.floor(math.log10(min(values))), math.ceil(math.log10(max(values)))
            # Whole decades would flatten a narrow range.
            leading = (1, 2, 5) if max(values) < 30 * min(values) else (1,)
            marks = [digit * 10.0**power for power in range(low - 1, high + 2) for digit in leading]
            first = max(mark for mark in marks if mark <= min(values))
            last = min(mark for mark in marks if mark >= max(values) and mark > first)
            return Axis([mark for mark in marks if first <= mark <= last], log)
        unit = 10.0 ** math.floor(math.log10(max(values) / 5))
        step = next(unit * times for times in (1, 2, 5, 10) if max(values) <= 5 * unit * times)
        return Axis([step * index for index in range(math.ceil(max(values) / step) + 1)], log)

    def share(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return math.log(value / low) / math.log(high / low) if self.log else value / high


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.parts: list[str] = []

    def text(self, x: float, y: float, words: str, anchor: str = "middle", bold: bool = False) -> None:
        style = f'text-anchor="{anchor}"' + ' font-weight="bold"' * bold
        self.parts.append(f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(words)}</text>')

    def line(self, points: Sequence[tuple[float, float]], colour: str, width: float = 1) -> None:
        if len(points) > 1:
            path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
            self.parts.append(f'<path d="M{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>')

    def dot(self, x: float, y: float, colour: str, radius: float = 3) -> None:
        self.parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{colour}"/>')

    def cross(self, x: float, y: float, colour: str) -> None:
        self.parts.append(
            f'<path d="M{x - 3:.1f},{y - 3:.1f}l6,6m0,-6l-6,6" stroke="{colour}" stroke-width="1.8"/>'
        )

    def heading(self, title: str, names: Sequence[str], limit: float | None) -> None:
        self.text(12, 18, title, "start", bold=True)
        x = 16.0
        for name, colour in zip(names, COLOURS, strict=False):
            self.dot(x, 34, colour, 4)
            self.text(x + 8, 38, name, "start")
            x += 26 + 6.4 * len(name)
        if limit:
            self.cross(x, 34, "#222")
            self.text(x + 8, 38, f"stopped at {limit:g} s", "start")

    def svg(self) -> str:
        # The white ground keeps the plot legible on a dark page.
        ground = '<rect width="100%" height="100%" fill="#fff"/>'
        size = f'width="{self.width}" height="{self.height}" viewBox="0 0 {self.width} {self.height}"'
        font = 'font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="11" fill="#222"'
        opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>'
        return "\n".join([opening, ground, *self.parts, "</svg>\n"])


def tick_label(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:g}"


Series = dict[int, float | Missing | None]
"""The value at each x. None is a value that does not exist, such as an average over no components."""
Panels = dict[str, dict[str, Series]]


def lines(title: str, x_label: str, panels: Panels, limit: float, log: bool = False, columns: int = 3) -> str:
    """A panel for each entry. A run past the limit is a cross above its panel."""
    names = list(next(iter(panels.values())))
    width, height = 750 // columns, 185
    canvas = Canvas(760, 48 + height * math.ceil(len(panels) / columns))
    over = any(Missing.OVER in series.values() for panel in panels.values() for series in panel.values())
    canvas.heading(title, names, limit if over else None)
    for index, (name, panel) in enumerate(panels.items()):
        left, top = 52 + index % columns * width, 84 + index // columns * height
        right, bottom = left + width - 68, top + height - 72
        values = [value for series in panel.values() for value in series.values()]
        axis = Axis.over([value for value in values if isinstance(value, float)], log)
        steps = sorted(panel[names[0]])
        xs = {step: left + 8 + (right - left - 16) * i / (len(steps) - 1) for i, step in enumerate(steps)}
        canvas.text((left + right) / 2, top - 19, name, bold=True)
        canvas.text((left + right) / 2, bottom + 28, x_label)
        for step, x in xs.items():
            canvas.text(x, bottom + 15, str(step))
        for tick in axis.ticks:
            y = bottom - (bottom - top) * axis.share(tick)
            canvas.line([(left, y), (right, y)], GRID)
            canvas.text(left - 5, y + 4, tick_label(tick), "end")
        for place, (series, colour) in enumerate(zip(panel.values(), COLOURS, strict=False)):
            # Series often coincide, so each stands a little to one side of the last.
            shift = place - (len(names) - 1) / 2
            points: list[tuple[float, float]] = []
            for step, x in xs.items():
                value = series[step]
                if isinstance(value, float):
                    points.append((x + 2.5 * shift, bottom - (bottom - top) * axis.share(value)))
                    canvas.dot(*points[-1], colour, 2.6)
                    continue
                canvas.line(points, colour, 1.5)
                points = []
                if value is Missing.OVER:
                    canvas.cross(x + 7 * shift, top - 8, colour)
            canvas.line(points, colour, 1.5)
    return canvas.svg()


def dots(
    title: str, rows: dict[str, dict[str, list[float | Missing]]], limit: float, label: Callable[[float], str]
) -> str:
    """A row for each entry, on one logarithmic axis. A run past the limit is a cross beyond the axis."""
    names = list(next(iter(rows.values())))
    values = [value for row in rows.values() for series in row.values() for value in series]
    axis = Axis.over([value for value in values if isinstance(value, float)], log=True)
    pitch = 6 + 10 * len(names)
    left, right, top = 24 + 6.5 * max(map(len, rows)), 710, 52
    bottom = top + pitch * len(rows)
    canvas = Canvas(760, bottom + 26)
    canvas.heading(title, names, limit if Missing.OVER in values else None)
    for tick in axis.ticks:
        x = left + (right - left) * axis.share(tick)
        canvas.line([(x, top), (x, bottom)], GRID)
        canvas.text(x, bottom + 15, tick_label(tick))
    for index, (name, row) in enumerate(rows.items()):
        edge = top + pitch * index
        canvas.text(left - 8, edge + pitch / 2 + 4, name, "end")
        canvas.line([(left, edge + pitch), (752, edge + pitch)], GRID)
        for place, (series, colour) in enumerate(zip(row.values(), COLOURS, strict=False)):
            y = edge + 8 + 10 * place
            finished = sorted(value for value in series if isinstance(value, float))
            points = [(left + (right - left) * axis.share(value), y) for value in finished]
            canvas.line(points, colour)
            for point in points:
                canvas.dot(*point, colour)
            if len(finished) == 1:
                canvas.text(points[0][0] + 7, y + 4, label(finished[0]), "start")
            if Missing.OVER in series:
                canvas.cross(746, y, colour)
    return canvas.svg()

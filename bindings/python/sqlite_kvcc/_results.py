"""What the methods of `Graph` give. Each kind of row has the columns of its SQL function."""

import html
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple


class GraphWarning(UserWarning):
    """A doubt about the input, such as an id that may stand for a missing value."""


class Summary(NamedTuple):
    """The measures of one component. A measure that was not asked for is None."""

    component_id: int
    vertices: int | None = None
    edges: int | None = None
    shared_vertices: int | None = None
    density: float | None = None
    clustering: float | None = None
    diameter: int | None = None
    connectivity: int | None = None


class HierarchyMember(NamedTuple):
    """A vertex of a component that is a k-VCC for each k from `k_min` to `k_max`."""

    component_id: int
    parent_id: int | None
    k_min: int
    k_max: int
    vertex: Any


class Articulation(NamedTuple):
    """A vertex whose loss splits its connected component into `parts` parts.

    `cut_off` counts the vertices outside the largest of those parts.
    """

    vertex: Any
    parts: int
    cut_off: int


class Bridge(NamedTuple):
    """An edge whose loss leaves two parts, of which the smaller has `cut_off` vertices."""

    source: Any
    target: Any
    cut_off: int


class CutMember(NamedTuple):
    """A vertex of one minimum cut of a k-VCC."""

    cut_id: int
    component_id: int
    cut_off: int
    vertex: Any


class CutEdge(NamedTuple):
    """An edge of a minimum cut, with its number of lines or their total capacity."""

    source: Any
    target: Any
    capacity: float


class FailureMember(NamedTuple):
    """One member of a set of failures: either a `vertex`, or the edge from `source` to `target`.

    `failed` is the whole set, ready for `Graph.cut_off` and the option `without`. An edge in it is a list of
    its two ends.
    """

    failure_id: int
    weight: float
    cut_off: int
    failed: list[Any] | None
    vertex: Any
    source: Any
    target: Any


@dataclass(frozen=True)
class Picture:
    """A web page that draws the components. A notebook shows it in place."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, which needs no other file."""
        Path(path).write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<iframe title="kvcc" style="width: 100%; height: 640px; border: 1px solid #ccc" '
            f'sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self.html)}"></iframe>'
        )

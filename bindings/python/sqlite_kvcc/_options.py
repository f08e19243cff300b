"""The keywords of `Graph` and its methods. The extension checks their values."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, SupportsIndex, TypedDict


class Options(TypedDict, total=False):
    """The keywords of any method. An option that is given to `Graph` is the default for all its methods."""

    where: Mapping[Any, Any] | None
    missing: Iterable[Any] | None
    ids: Literal["merge", "fold", "exact"] | None
    warnings: bool | None
    min_shared: SupportsIndex | None
    max_group: SupportsIndex | None

    vertex_weight: str | None
    roots: Iterable[Any] | None
    parallel: bool | str | None
    without: Iterable[Any] | None
    direction: Literal["ignore", "mutual", "forward"] | None
    capacity: str | None
    shortest: bool | str | None
    max_paths: SupportsIndex | None
    fail: Literal["vertices", "edges", "any"] | None
    top: SupportsIndex | None
    distinct: bool | None
    max_cuts: SupportsIndex | None

    model: Literal["vcc", "ecc", "core"] | None
    focus: Any
    title: str | None
    labels: Any
    label: str | None
    color: str | None
    x: str | None
    y: str | None

    algorithm: Literal["anchor", "vcce", "vcce-n", "vcce-g", "vcce*"] | None
    keep: bool | None
    max_age: float | None
    threads: SupportsIndex | None
    max_memory_mb: SupportsIndex | None
    progress: bool | None


class GraphOptions(Options, total=False):
    """`Graph` itself also takes the columns that hold the ends of each edge, and a listing of vertices."""

    source: str | int | None
    target: str | int | None
    member: str | int | None
    group: str | int | None
    vertices: Any

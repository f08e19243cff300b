"""Reads the edge lists in the folder that `make bench DATA=dir` names.

Each is text or CSV, perhaps compressed, with or without a header.
"""

import csv
import gzip
import lzma
import re
import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Edges = NDArray[np.int64]
"""One row for each edge, and two columns."""
Rows = Edges | NDArray[np.object_]
"""The edges as a file gives them: of the same shape as `Edges`, but the ids may be integers or texts."""

FILE_NAME = re.compile(r"(.+)\.(?:tsv|txt|csv)(?:\.gz|\.xz)?", re.IGNORECASE)
# An id is an integer only if it is written in the usual way: '007' is not the vertex 7.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
NUMBER = re.compile(r"([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)?")
HEADER = re.compile(
    r"(src.*,dst|source.*,target|from.*,to|head,tail).*|u,v|(\w{2,})[_ ]?(0,\2[_ ]?1|1,\2[_ ]?2|a,\2[_ ]?b)",
    re.IGNORECASE,
)


class NotAnEdgeList(Exception):
    pass


def graph_name(path: Path) -> str | None:
    match = FILE_NAME.fullmatch(path.name)
    return match[1] if match and path.is_file() else None


def records(path: Path) -> Iterator[list[str]]:
    """The fields of each line that is neither blank nor a comment. The first line sets the separator."""
    suffix = path.suffix.lower()
    opened = gzip.open if suffix == ".gz" else lzma.open if suffix == ".xz" else open
    with opened(path, "rt", encoding="utf-8-sig", errors="backslashreplace") as file:
        lines = (line for line in file if line.strip() and not line.lstrip().startswith(("#", "%")))
        first = next(lines, None)
        if first is None:
            return
        separator = next((mark for mark in "\t,;" if mark in first), None)
        if separator in (",", ";"):
            yield from csv.reader(chain([first], lines), delimiter=separator, skipinitialspace=True)
        else:
            yield from (line.rstrip("\n").split(separator) for line in chain([first], lines))


def endpoints(path: Path) -> list[str]:
    """The first two fields of each row, in one flat list."""
    ids: list[str] = []
    named = False
    for row, fields in enumerate(records(path), 1):
        if len(fields) < 2:
            raise NotAnEdgeList(f"row {row} has one field")
        pair = fields[0].strip(), fields[1].strip()
        if row == 1 and HEADER.fullmatch(",".join(pair)):
            named = True
            continue
        # A weight and a time may follow the endpoints. A file with any other columns counts as an edge list
        # only if its header names the endpoints.
        if len(fields) > 2 and not named:
            numbers = all(NUMBER.fullmatch(field.strip()) for field in fields[2:])
            if len(fields) > 4 or (row > 1 and not numbers):
                raise NotAnEdgeList(f"row {row} is more than two ids and a weight or time")
            if not numbers:
                continue
        if all(pair):
            ids += pair
    return ids


def is_integer(vertex: str) -> bool:
    return bool(INTEGER.fullmatch(vertex)) and -(2**63) <= int(vertex) < 2**63


def read(path: Path) -> Rows:
    try:
        ids = endpoints(path)
    except (OSError, EOFError, lzma.LZMAError, zlib.error, csv.Error) as error:
        raise SystemExit(f"cannot read {path}: {error}") from error
    if not ids:
        raise NotAnEdgeList("it has no edges")
    if all(map(is_integer, set(ids[2:]))):
        # Every row after the first holds integers. If neither id in the first row is an integer, that row is
        # a header, even though HEADER did not recognise it.
        first = [is_integer(vertex) for vertex in ids[:2]]
        if all(first) or (not any(first) and len(ids) > 2):
            return np.fromiter(map(int, ids if all(first) else ids[2:]), np.int64).reshape(-1, 2)
    return np.array(ids, dtype=object).reshape(-1, 2)

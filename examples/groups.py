"""Finds the close groups of sample.csv, from a DataFrame to a DataFrame.

Run from the project's root: pip install . pandas && python examples/groups.py
"""

import sqlite3
from contextlib import closing
from pathlib import Path

import pandas as pd

import sqlite_kvcc


def main() -> None:
    edges = pd.read_csv(Path(__file__).with_name("sample.csv"))
    with closing(sqlite3.connect(":memory:")) as db:
        sqlite_kvcc.load(db)
        edges.to_sql("edges", db, index=False)
        members = pd.read_sql("SELECT component_id, vertex FROM kvcc('edges', ?)", db, params=(4,))

    for component, vertices in members.groupby("component_id")["vertex"]:
        print(f"{component}:", *vertices)
    print("in several groups:", *sorted(set(members["vertex"][members["vertex"].duplicated()])))


if __name__ == "__main__":
    main()

"""The SQLAlchemy example of docs/install.md, run as it is written. bindings/check runs this."""

import contextlib
import csv
import os
import re
import sqlite3
import tempfile
import unittest
from pathlib import Path

import sqlalchemy as sa

ROOT = Path(__file__).parents[2]
GROUPS = (ROOT / "bindings/tests/groups.txt").read_text().splitlines()
MEMBERS = [(number, vertex) for number, line in enumerate(GROUPS, 1) for vertex in line.split()[1:]]
BLOCKS = re.findall(r"```python\n(.*?)```", (ROOT / "docs/install.md").read_text(), re.DOTALL)


class Documented(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        edges = list(csv.reader((ROOT / "examples/sample.csv").read_text().splitlines()))[1:]
        with contextlib.closing(sqlite3.connect("graph.db")) as db, db:
            db.execute("CREATE TABLE edges (src, dst)")
            db.executemany("INSERT INTO edges VALUES (?, ?)", edges)
        [example] = [block for block in BLOCKS if "sqlalchemy" in block]
        self.names = {}
        exec(example, self.names)
        self.engine, self.groups = self.names["engine"], self.names["groups"]
        self.addCleanup(self.engine.dispose)

    def test_the_example_finds_the_groups(self):
        self.assertEqual(self.names["rows"], MEMBERS)

    def test_every_connection_of_the_pool_has_the_functions(self):
        with self.engine.connect() as first, self.engine.connect() as second:
            self.assertIsNot(first.connection.dbapi_connection, second.connection.dbapi_connection)
            for connection in first, second:
                self.assertEqual(connection.scalar(sa.select(sa.func.kvcc_connectivity("edges"))), 1)

    def test_the_rows_join_to_a_table(self):
        edges = sa.table("edges", sa.column("src"), sa.column("dst"))
        joined = sa.select(self.groups.c.component_id).join(edges, edges.c.src == self.groups.c.vertex)
        with self.engine.connect() as connection:
            found = connection.scalars(joined.where(edges.c.dst == "fern").distinct()).all()
        self.assertEqual(found, [2])

    def test_a_named_table_is_reflected(self):
        with self.engine.begin() as connection:
            connection.exec_driver_sql("CREATE TABLE tie (src INTEGER, dst INTEGER)")
            connection.exec_driver_sql("INSERT INTO tie VALUES (1,2), (2,3), (3,1), (3,4), (4,5), (5,3)")
            connection.exec_driver_sql("CREATE VIRTUAL TABLE groups USING kvcc('tie', 2)")
        metadata = sa.MetaData()
        metadata.reflect(self.engine)
        groups = metadata.tables["groups"]
        self.assertEqual(groups.c.keys(), ["component_id", "vertex"])
        with self.engine.connect() as connection:
            found = connection.scalars(sa.select(groups.c.component_id).where(groups.c.vertex == "3")).all()
        self.assertEqual(found, [1, 2])

    def test_an_error_keeps_its_text(self):
        with self.engine.connect() as connection, self.assertRaisesRegex(sa.exc.OperationalError, "kvcc: k "):
            connection.execute(sa.select(sa.func.kvcc("edges", 0).table_valued("vertex")))


if __name__ == "__main__":
    unittest.main()

"""Tests the installed package in sqlite3, apsw, sqlite-utils and Datasette. bindings/check runs this."""

import contextlib
import csv
import json
import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import time
import unittest
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path
from typing import Any
from unittest import mock

import apsw
import sqlite_utils

import sqlite_kvcc
from sqlite_kvcc import plugin

HERE = Path(__file__).parent
SAMPLE = HERE.parents[1] / "examples" / "sample.csv"
GROUPS = (HERE / "groups.txt").read_text().splitlines()
QUERY = "SELECT component_id || ': ' || group_concat(vertex, ' ') FROM kvcc('edges', 4) GROUP BY component_id"
NAMED = """
    CREATE TABLE edges (src INTEGER, dst INTEGER);
    INSERT INTO edges VALUES (1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3);
    CREATE VIRTUAL TABLE groups USING kvcc('edges', 2);
"""
DRIVERS = (sqlite3.connect, apsw.Connection)


def add_sample(db: Any) -> None:
    db.execute("CREATE TABLE edges (src, dst)")
    db.executemany("INSERT INTO edges VALUES (?, ?)", list(csv.reader(SAMPLE.read_text().splitlines()))[1:])


def run(*arguments: str, **environment: str) -> str:
    return subprocess.check_output([sys.executable, *arguments], text=True, env=os.environ | environment)


class WithoutExtensions(sqlite3.Connection):
    """A connection as it is on a Python built without extension loading."""

    def __getattribute__(self, name: str) -> Any:
        if name.endswith("load_extension"):
            raise AttributeError(name)
        return super().__getattribute__(name)


class Load(unittest.TestCase):
    def assert_loading_is_off(self, db: Any) -> None:
        with self.assertRaisesRegex(Exception, "not authorized"):
            db.execute("SELECT load_extension(?)", (sqlite_kvcc.loadable_path(),))

    def test_both_drivers_answer_in_one_process(self) -> None:
        databases = [connect(":memory:") for connect in DRIVERS * 2]
        for db in databases:
            sqlite_kvcc.load(db)
            add_sample(db)
        for db in databases:
            self.assertEqual([line for (line,) in db.execute(QUERY)], GROUPS)

    def test_threads_load_at_once(self) -> None:
        def groups(connect: Any) -> list[str]:
            db = connect(":memory:")
            sqlite_kvcc.load(db)
            add_sample(db)
            return [line for (line,) in db.execute(QUERY)]

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(groups, DRIVERS * 8)), [GROUPS] * 16)

    def test_one_copy_is_made_replaced_if_swept_and_removed_at_exit(self) -> None:
        script = """if True:
            import apsw, os, shutil, sqlite3, sqlite_kvcc, sys
            def load(*drivers):
                for connect in drivers:
                    db = connect(":memory:")
                    sqlite_kvcc.load(db)
                    sqlite_kvcc.load(db)
                    assert list(db.execute("SELECT kvcc_connectivity('[[1, 2]]')")) == [(1,)]
                print(len(os.listdir()), flush=True)
            os.chdir(os.environ["TMPDIR"])
            first, second = {}
            load(first, first)
            load(second, first, second)
            if os.fork() == 0:
                sys.exit()
            os.wait()
            load()
            shutil.rmtree(os.listdir()[0])
            load(second, second)
        """
        for order in ("sqlite3.connect, apsw.Connection", "apsw.Connection, sqlite3.connect"):
            with self.subTest(order), tempfile.TemporaryDirectory() as directory:
                self.assertEqual(run("-c", script.format(order), TMPDIR=directory).split(), list("0111"))
                self.assertEqual(os.listdir(directory), [])

    def test_loading_is_left_as_it_was(self) -> None:
        for connect in DRIVERS:
            db = connect(":memory:")
            sqlite_kvcc.load(db)
            self.assert_loading_is_off(db)
            db.enable_load_extension(True)
            sqlite_kvcc.load(db)
            self.assertEqual(list(db.execute("SELECT load_extension(NULL)")), [(None,)])

    def test_loading_is_off_after_a_failure(self) -> None:
        for connect in DRIVERS:
            db = connect(":memory:")
            with mock.patch("sqlite_kvcc._library._LIBRARY", HERE / "absent.so"):
                self.assertRaisesRegex(Exception, "absent", sqlite_kvcc.load, db)
            self.assert_loading_is_off(db)

    def test_a_kept_graph_follows_a_deserialized_database(self) -> None:
        def image(last: int) -> bytes:
            source = sqlite3.connect(":memory:")
            source.execute(f"CREATE TABLE edges AS SELECT 1 AS a, {last} AS b")
            return source.serialize()

        db = sqlite3.connect(":memory:")
        sqlite_kvcc.load(db)
        db.execute("CREATE TABLE edges AS SELECT 1 AS a, 2 AS b")
        for last in range(2, 6):
            found = db.execute("SELECT max(vertex) FROM kvcc('edges', 1, ?)", ('{"keep": true}',)).fetchall()
            self.assertEqual(found, [(last,)])
            db.deserialize(image(0))
            db.deserialize(image(last + 1))

    def test_a_python_without_extensions_is_told_what_to_do(self) -> None:
        db = sqlite3.connect(":memory:", factory=WithoutExtensions)
        self.assertRaisesRegex(sqlite_kvcc.UnsupportedPythonError, "pip install apsw", sqlite_kvcc.load, db)
        self.assertWarnsRegex(RuntimeWarning, "kvcc is not loaded", plugin.prepare_connection, db)

    def test_a_path_is_not_a_connection(self) -> None:
        self.assertRaisesRegex(TypeError, "connection, not str", sqlite_kvcc.load, "graph.db")

    def test_the_package_is_typed_and_has_the_version_of_its_library(self) -> None:
        self.assertTrue(Path(sqlite_kvcc.loadable_path()).with_name("py.typed").is_file())
        db = sqlite3.connect(":memory:")
        sqlite_kvcc.load(db)
        self.assertEqual(db.execute("SELECT kvcc_version()").fetchone(), (metadata.version("sqlite-kvcc"),))


@contextlib.contextmanager
def datasette(directory: Path, *arguments: str) -> Iterator[str]:
    """Serves on a free loopback port, and yields the address."""
    log = directory / "datasette.log"
    command = [sys.executable, "-m", "datasette", "serve", "--host", "127.0.0.1", "--port", "0", *arguments]
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output) as server:
        try:
            deadline = time.monotonic() + 120
            while not (address := re.search(r"(http://127\.0\.0\.1:\d+) ", log.read_text())):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise AssertionError(f"Datasette did not start:\n{log.read_text()}")
                time.sleep(0.1)
            yield address[1]
        finally:
            server.kill()


def ask(address: str, sql: str) -> Any:
    return json.loads(
        fetch(f"{address}/graph.json?{urllib.parse.urlencode({'sql': sql, '_shape': 'arrays'})}")
    )


def fetch(url: str) -> str:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        response = direct.open(url, timeout=20)
    except urllib.error.HTTPError as refusal:
        response = refusal
    with response:
        return response.read().decode()


class Plugins(unittest.TestCase):
    def setUp(self) -> None:
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.directory = Path(directory.name)
        self.file = str(self.directory / "graph.db")

    def test_sqlite_utils(self) -> None:
        run("-m", "sqlite_utils", "insert", self.file, "edges", str(SAMPLE), "--csv", "--silent")
        self.assertEqual(run("-m", "sqlite_utils", self.file, QUERY, "--raw-lines").splitlines(), GROUPS)

    def test_sqlite_utils_can_wrap_a_connection_again_while_a_cursor_is_open(self) -> None:
        db = sqlite3.connect(":memory:")
        add_sample(db)
        rows = sqlite_utils.Database(db).execute("SELECT * FROM edges")
        rows.fetchone()
        self.assertEqual([line for (line,) in sqlite_utils.Database(db).execute(QUERY)], GROUPS)

    def test_datasette_shows_a_named_table_on_a_read_only_file(self) -> None:
        with contextlib.closing(sqlite3.connect(self.file)) as db:
            sqlite_kvcc.load(db)
            db.executescript(NAMED)
        with datasette(self.directory, "--immutable", self.file) as address:
            self.assertIn("6 rows", fetch(f"{address}/graph/groups"))
            found = json.loads(
                fetch(f"{address}/graph/groups.json?vertex=3&_facet=component_id&_shape=objects")
            )
            self.assertEqual(
                [(row["component_id"], row["vertex"]) for row in found["rows"]], [(1, 3), (2, 3)]
            )
            facet = found["facet_results"]["component_id"]["results"]
            self.assertEqual([(entry["value"], entry["count"]) for entry in facet], [(1, 1), (2, 1)])
            self.assertEqual(json.loads(fetch(f"{address}/graph/groups/4.json"))["rows"], [[4, 2, 3]])

    def test_datasette_answers_and_stops_a_long_call(self) -> None:
        size = 200_000
        with contextlib.closing(sqlite3.connect(self.file)) as db, db:
            add_sample(db)
            db.execute("CREATE TABLE cycle (src, dst)")
            db.executemany("INSERT INTO cycle VALUES (?, ?)", ((v, (v + 1) % size) for v in range(size)))
        # Datasette gets only one thread for SQL. So the last query below can be answered only if the long
        # call has really stopped, and is not still running after Datasette gave up on it.
        settings = ("--setting", "sql_time_limit_ms", "3000", "--setting", "num_sql_threads", "1")
        with datasette(self.directory, self.file, *settings) as address:
            # This query shows that the component is found within the time limit. So the next query is stopped
            # while it computes the diameter.
            self.assertEqual(ask(address, "SELECT vertices FROM kvcc_summary('cycle', 2)")["rows"], [[size]])
            stopped = ask(address, "SELECT diameter FROM kvcc_summary('cycle', 2)")
            self.assertEqual(stopped.get("title"), "SQL Interrupted", stopped)
            self.assertEqual([line for (line,) in ask(address, QUERY)["rows"]], GROUPS)


if __name__ == "__main__":
    unittest.main()

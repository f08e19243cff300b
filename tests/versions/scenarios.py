"""What two connections can do to each other, which differs from one version of SQLite to the next.

The argument is the path of the library.
"""

import contextlib
import sys
import tempfile
import threading
import unittest
from pathlib import Path

import apsw

LIBRARY = sys.argv.pop()
VERSION = tuple(map(int, apsw.sqlitelibversion().split(".")))
TRIANGLE = "CREATE TABLE {0}.edges(src, dst); INSERT INTO {0}.edges VALUES (1, 2), (2, 3), (3, 1);"


class Scenarios(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.own = self.connect()
        self.own.execute(TRIANGLE.format("main") + TRIANGLE.format("aux"))
        self.other = self.connect()

    def connect(self):
        db = apsw.Connection(str(self.folder / "main.db"), statementcachesize=0)
        self.addCleanup(db.close, True)
        db.enableloadextension(True)
        db.loadextension(LIBRARY)
        db.execute("ATTACH ? AS aux", [str(self.folder / "aux.db")])
        return db

    def rows(self, sql):
        return self.own.execute(sql).fetchall()

    def test_a_reader_of_a_strict_temporary_table_never_outlives_its_schema(self):
        self.rows(
            "CREATE TEMP TABLE pairs(a INT, b INT, s INT AS (a + b)) STRICT; INSERT INTO pairs VALUES (1, 2)"
        )
        self.other.execute("CREATE INDEX i ON edges(src)")
        sql = "SELECT kvcc_connectivity('edges', a, b), s FROM pairs"
        if VERSION < (3, 55):
            self.assertRaisesRegex(apsw.SQLError, "run the statement again", self.rows, sql)
        self.assertEqual(self.rows(sql), [(2, 3)])

    def test_a_reader_of_another_temporary_table_goes_on(self):
        self.rows("CREATE TEMP TABLE pairs(a INT, b INT) STRICT; INSERT INTO pairs VALUES (1, 2)")
        self.other.execute("CREATE INDEX i ON edges(src)")
        self.assertEqual(self.rows("SELECT kvcc_connectivity('edges', a, b) FROM pairs"), [(2,)])

    def test_a_writer_is_guarded_when_it_had_to_wait_for_the_change(self):
        self.rows("CREATE TEMP TABLE out(id INT, vertex INT) STRICT; BEGIN")
        self.own.setbusytimeout(60_000)
        self.other.execute("BEGIN EXCLUSIVE; CREATE INDEX aux.i ON edges(src)")
        commit = threading.Timer(0.1, self.other.execute, ["COMMIT"])
        commit.start()
        self.addCleanup(commit.join)
        sql = "INSERT INTO out SELECT * FROM kvcc('aux.edges', 2)"
        if VERSION < (3, 55):
            self.assertRaisesRegex(apsw.SQLError, "run the statement again", self.rows, sql)
        self.assertEqual(self.rows(f"{sql}; SELECT count(*) FROM out"), [(3,)])

    def test_a_writer_locks_only_the_databases_that_it_reads(self):
        self.rows("CREATE TEMP TABLE out(id, vertex); BEGIN; INSERT INTO out SELECT * FROM kvcc('edges', 2)")
        self.other.execute("INSERT INTO aux.edges VALUES (3, 4)")
        self.assertEqual(self.rows("SELECT count(*) FROM aux.edges"), [(4,)])

    def test_a_statement_that_is_prepared_again_sees_new_rows(self):
        self.rows("PRAGMA main.journal_mode = WAL")
        call, rows = "kvcc_connectivity('edges', 1, 2)", "FROM (VALUES (0), (0), (1), (1), (1), (1))"
        # The older statement makes its first call while the newer one is running too.
        older = self.own.execute(f"SELECT CASE WHEN column1 THEN {call} END {rows}")
        newer = self.own.execute(f"SELECT {call} {rows}")
        self.assertEqual([next(newer), *(next(older) for _ in range(3))], [(2,), (None,), (None,), (2,)])
        newer.close(True)
        self.other.execute("INSERT INTO edges VALUES (1, 4), (4, 2)")
        (paths,) = next(self.own.execute(f"SELECT {call} {rows}"))
        # Before 3.55, the paused statement keeps the connection from seeing the new rows at all.
        self.assertEqual(paths, 3 if self.rows("SELECT count(*) FROM edges") == [(5,)] else 2)

    def test_the_plan_of_one_query_does_not_change_the_next(self):
        call = "SELECT * FROM kvcc('edges', 2, NULL) WHERE"
        sql = f"{call} vertex = 2 UNION ALL {call} vertex = 1 OR component_id = 1"
        self.assertEqual(sorted(self.rows(sql)), [(1, 1), (1, 2), (1, 2), (1, 3)])

    def test_a_temporary_named_table_after_a_change_of_schema(self):
        self.rows("CREATE VIRTUAL TABLE temp.groups USING kvcc('edges', 2)")
        self.rows("CREATE TEMP TABLE picked AS SELECT 9 AS id")
        self.other.execute("CREATE TABLE unrelated(x)")
        sql = "SELECT vertex FROM groups UNION ALL SELECT id FROM temp.picked"
        if VERSION < (3, 45):
            self.assertRaises(apsw.AbortError, self.rows, sql)
        self.assertEqual(self.rows(sql), [(1,), (2,), (3,), (9,)])

    def test_named_tables_in_two_databases_after_both_schemas_changed(self):
        for schema in ["main", "aux"]:
            self.other.execute(f"CREATE VIRTUAL TABLE {schema}.groups USING kvcc('edges', 2)")
        self.rows("SELECT * FROM main.edges, aux.edges")
        self.other.execute("CREATE TABLE main.unrelated(x); CREATE TABLE aux.unrelated(x)")
        sql = "SELECT count(*) FROM main.groups, aux.groups"
        # As the manual says, the first try may fail.
        with contextlib.suppress(apsw.SchemaChangeError):
            self.rows(sql)
        self.assertEqual(self.rows(sql), [(9,)])


unittest.main()

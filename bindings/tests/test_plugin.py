"""How Datasette shows a result of kvcc_html. bindings/check runs this."""

import asyncio
import contextlib
import sqlite3
import tempfile
import unittest
from html.parser import HTMLParser
from pathlib import Path

from datasette.app import Datasette

import sqlite_kvcc

NAME = '"></iframe><script>alert(1)</script> &amp;'
PICTURE = "SELECT kvcc_html('edges', 2, json_object('title', (SELECT a FROM edges)))"


class Frames(HTMLParser):
    """The attributes of each frame in a page."""

    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        if tag == "iframe":
            self.found.append(dict(attrs))


class Cells(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.file = Path(directory.name) / "graph.db"
        with contextlib.closing(sqlite3.connect(self.file)) as db, db:
            sqlite_kvcc.load(db)
            db.execute("CREATE TABLE edges (a, b)")
            db.executemany("INSERT INTO edges VALUES (?, ?)", [(NAME, "x"), ("x", "y"), ("y", NAME)])
            db.execute(f"CREATE TABLE pictures AS {PICTURE} AS page")
            (self.page,) = db.execute(PICTURE).fetchone()

    def get(self, path, **query):
        response = asyncio.run(Datasette([self.file]).client.get(path, params=query))
        self.assertEqual(response.status_code, 200)
        return response

    def test_a_picture_is_shown_whole_in_a_frame_with_no_origin(self):
        for response in (self.get("/graph", sql=PICTURE), self.get("/graph/pictures")):
            (frame,) = Frames(response.text).found
            self.assertEqual(frame["srcdoc"], self.page)
            self.assertEqual(frame["sandbox"].split(), ["allow-scripts", "allow-downloads"])
            self.assertNotIn("<script>alert", response.text)

    def test_other_values_stay_text(self):
        weakened = "replace(page, 'default-src', 'x')"
        sql = f"SELECT '<!doctype html><p>', {weakened}, CAST(page AS BLOB), 1, NULL FROM pictures"
        self.assertEqual(Frames(self.get("/graph", sql=sql).text).found, [])

    def test_a_page_with_markup_or_a_script_of_its_own_stays_text(self):
        for mark in ("<title>", 'application/json">', '"use strict";', "</html>"):
            with self.subTest(mark):
                sql = (
                    "SELECT replace(page, :mark, :mark || '</script><script>alert(1)</script>') FROM pictures"
                )
                self.assertEqual(Frames(self.get("/graph", sql=sql, mark=mark).text).found, [])

    def test_json_gives_the_source(self):
        self.assertEqual(self.get("/graph.json", sql=PICTURE, _shape="arrayfirst").json(), [self.page])


if __name__ == "__main__":
    unittest.main()

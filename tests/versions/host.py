"""Runs the generated queries of tests/suite/differential on the SQLite that apsw brings.

Standard input has a JSON object with the library, the set-up, the queries and the order to prepare them in.
Standard output gets a JSON array with {"Ok": text} or {"Err": message} for each query.
"""

import contextlib
import json
import sys

import apsw


def compare_without_zeros(a, b):
    a, b = (text.replace("0", "").lower() for text in (a, b))
    return (a > b) - (a < b)


def prepare(db, sql):
    """Leaves the statement in the connection's cache, without running it."""
    cursor = db.cursor()
    cursor.setexectrace(lambda *_: False)
    with contextlib.suppress(apsw.Error):
        cursor.execute(sql)


def outcome(db, sql):
    try:
        return {"Ok": " ".join(text or "" for (text,) in db.execute(sql))}
    except apsw.Error as error:
        return {"Err": str(error)}


def main():
    job = json.load(sys.stdin)
    db = apsw.Connection(":memory:", statementcachesize=len(job["queries"]) + 100)
    db.enableloadextension(True)
    db.loadextension(job["library"])
    db.createcollation("uint", compare_without_zeros)
    db.execute(job["setup"]).fetchall()
    for i in job["order"]:
        prepare(db, job["queries"][i])
    json.dump([outcome(db, sql) for sql in job["queries"]], sys.stdout)


main()

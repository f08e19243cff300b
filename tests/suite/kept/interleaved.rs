//! Seeded scripts in which this connection, another and another process write and change the schema between calls.
//! After each step, every kept answer must equal a fresh one. `scripts/valgrind` runs these too, with the shell.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Output};

use fastrand::Rng;
use rusqlite::Connection;

use crate::support::{library, line, load, run, seeds, try_line};

enum Step {
    /// It may fail: the database may be locked, or the savepoint gone.
    Own(String),
    Other(String),
    Process(&'static str, String),
    /// Replaces the main database by the file `spare.db`, or the other way round.
    Restore,
    Backup,
    /// Starts a query and leaves it open, in place of the last such.
    Pause(&'static str),
    /// Fills a temporary table from a call, which must give these rows.
    Store {
        write: String,
        expected: String,
    },
}

const KEEP: &str = r#"'{"keep": true}'"#;

/// Pairs of queries for the same rows: kept, and fresh.
fn checks() -> Vec<[String; 2]> {
    let rows = |from: &str| format!("SELECT group_concat(component_id || ':' || vertex) FROM {from}");
    let mut checks = vec![
        [rows("groups"), rows("kvcc('main.edges', 2)")],
        [rows("levels WHERE vertex = '3'"), rows("kvcc_hierarchy('edges') WHERE vertex = 3")],
        [format!("SELECT kvcc_connectivity('links', {KEEP})"), "SELECT kvcc_connectivity('links')".into()],
    ];
    for name in ["edges", "aux.edges", "both"] {
        checks.push([
            rows(&format!("kvcc_around('{name}', 1, {KEEP})")),
            rows(&format!("kvcc_around('{name}', 1)")),
        ]);
    }
    checks
}

fn fill(rng: &mut Rng, table: &str) -> String {
    let rows: Vec<String> =
        (0..rng.usize(1..12)).map(|_| format!("({}, {})", rng.u8(1..8), rng.u8(1..8))).collect();
    format!("INSERT INTO {table} VALUES {};", rows.join(", "))
}

fn create(rng: &mut Rng, table: &str) -> String {
    format!(
        "DROP TABLE IF EXISTS {table}; CREATE TABLE {table}(src INTEGER, dst INTEGER); {}",
        fill(rng, table)
    )
}

/// A write or a change of schema, in one transaction.
fn change(rng: &mut Rng, schema: &str) -> String {
    let edges = format!("{schema}.edges");
    match rng.u8(..9) {
        0 | 1 => fill(rng, &edges),
        2 => format!("DELETE FROM {edges} WHERE {} IN (src, dst);", rng.u8(1..8)),
        3 => format!("UPDATE {edges} SET dst = 1 + (dst + 1) % 7 WHERE src = {};", rng.u8(1..8)),
        4 => format!("SAVEPOINT whole; {} RELEASE whole;", create(rng, &edges)),
        5 => format!("CREATE INDEX {schema}.i{} ON edges(dst);", rng.u32(..)),
        6 => format!("CREATE TABLE {schema}.t{}(x);", rng.u32(..)),
        7 => format!(
            "SAVEPOINT whole; DROP VIEW IF EXISTS {schema}.links;
            CREATE VIEW {schema}.links AS SELECT * FROM edges WHERE src <> {}; RELEASE whole;",
            rng.u8(1..8)
        ),
        _ => format!("VACUUM {schema};"),
    }
}

fn step(rng: &mut Rng, folder: &Path) -> Step {
    let schema = ["main", "aux"][rng.usize(..2)];
    Step::Own(match rng.u8(..24) {
        0..4 => change(rng, schema),
        4..9 => return Step::Other(change(rng, schema)),
        9 => return Step::Process(["main.db", "aux.db"][rng.usize(..2)], change(rng, "main")),
        10 => ["BEGIN", "SAVEPOINT s"][rng.usize(..2)].into(),
        11..14 => ["COMMIT", "ROLLBACK", "ROLLBACK TO s", "RELEASE s"][rng.usize(..4)].into(),
        14 => {
            format!("INSERT OR FAIL INTO edges(rowid, src, dst) VALUES ({0}, 1, 7), ({0}, 2, 7)", rng.u32(..))
        }
        15 => format!(
            "INSERT INTO edges SELECT value, iif(value < 5, 1, json('!')) FROM generate_series({}, 5)",
            rng.u8(1..5)
        ),
        16 => ["DROP TABLE temp.edges".into(), create(rng, "temp.edges")][rng.usize(..2)].clone(),
        17 => format!(
            "DETACH aux; ATTACH '{}' AS aux",
            folder.join(["aux.db", "spare.db"][rng.usize(..2)]).display()
        ),
        18 => return if rng.bool() { Step::Restore } else { Step::Backup },
        19 => {
            return Step::Pause(
                ["SELECT * FROM groups", "SELECT * FROM aux.edges", "SELECT 1", "SELECT 1"][rng.usize(..4)],
            );
        }
        _ => {
            let source = ["'aux.edges'", "'edges'", "'[[1, 2], [2, 3]]'"][rng.usize(..3)];
            let expected = match rng.bool() {
                true => format!("SELECT * FROM kvcc({source}, 1)"),
                false => format!("SELECT 1, kvcc_connectivity({source})"),
            };
            let write = match rng.bool() {
                true => "CREATE TEMP TABLE result(id INTEGER, vertex INTEGER) STRICT; INSERT INTO result",
                false => "CREATE TEMP TABLE result AS",
            };
            return Step::Store {
                write: format!("DROP TABLE IF EXISTS result; {write} {expected};"),
                expected,
            };
        }
    })
}

/// Makes the files, and gives what each connection runs first, and the steps.
fn script(rng: &mut Rng, folder: &Path) -> ([String; 2], Vec<Step>) {
    let mode = ["WAL", "DELETE"][rng.usize(..2)];
    for file in ["main.db", "aux.db", "spare.db"] {
        let db = Connection::open(folder.join(file)).unwrap();
        load(&db);
        let named =
            "CREATE VIEW links AS SELECT * FROM edges; CREATE VIRTUAL TABLE groups USING kvcc('edges', 2)";
        run(
            &db,
            &format!(
                "PRAGMA synchronous = OFF; PRAGMA journal_mode = {mode}; {} {named}",
                create(rng, "edges")
            ),
        );
    }
    let attach = format!(
        "ATTACH '{}' AS aux; PRAGMA main.synchronous = OFF; PRAGMA aux.synchronous = OFF;",
        folder.join("aux.db").display()
    );
    let own = format!(
        "{attach} CREATE VIRTUAL TABLE temp.levels USING kvcc_hierarchy('edges');
        CREATE TEMP VIEW both AS SELECT * FROM main.edges UNION ALL SELECT * FROM aux.edges;"
    );
    ([own, attach], (0..60).map(|_| step(rng, folder)).collect())
}

fn stored_equals(expected: &str) -> String {
    let count = |query: &str| format!("(SELECT count(*) FROM ({query}))");
    format!(
        "SELECT {} = {} AND NOT EXISTS (SELECT * FROM result EXCEPT {expected})",
        count("SELECT * FROM result"),
        count(expected)
    )
}

#[test]
fn on_the_bundled_sqlite() {
    for (seed, mut rng) in seeds(8) {
        let folder = tempfile::tempdir().unwrap();
        let (setups, steps) = script(&mut rng, folder.path());
        let [own, other] = setups.map(|setup| {
            let db = Connection::open(folder.path().join("main.db")).unwrap();
            load(&db);
            db.busy_timeout(std::time::Duration::ZERO).unwrap();
            run(&db, &setup);
            db
        });
        let mut paused = ["SELECT 1"; 60].map(|sql| own.prepare(sql).unwrap());
        let mut open = None;
        for (i, (step, slot)) in steps.iter().zip(&mut paused).enumerate() {
            match step {
                Step::Own(sql) => drop(own.execute_batch(sql)),
                Step::Other(sql) => {
                    drop(other.execute_batch(sql).or_else(|_| other.execute_batch("ROLLBACK")))
                }
                Step::Process(file, sql) => {
                    drop(Command::new("sqlite3").arg(folder.path().join(file)).arg(sql).output())
                }
                Step::Restore => copy(&Connection::open(folder.path().join("spare.db")).unwrap(), &own),
                Step::Backup => copy(&own, &Connection::open(folder.path().join("spare.db")).unwrap()),
                Step::Pause(sql) => {
                    *slot = own.prepare(sql).unwrap();
                    let mut rows = slot.query([]).unwrap();
                    rows.next().unwrap();
                    open = Some(rows).filter(|_| *sql != "SELECT 1");
                }
                Step::Store { write, expected } if own.execute_batch(write).is_ok() => {
                    assert_eq!(line(&own, &stored_equals(expected)), "1", "seed {seed}, step {i}");
                }
                Step::Store { .. } => assert!(open.is_some(), "seed {seed}, step {i}"),
            }
            for [kept, fresh] in checks() {
                assert_eq!(try_line(&own, &kept), Ok(line(&own, &fresh)), "seed {seed}, step {i}: {kept}");
            }
        }
        drop(open);
        drop(paused);
        own.close().unwrap();
    }
}

/// A backup, which does nothing if either database is busy.
#[allow(unsafe_code)]
fn copy(from: &Connection, to: &Connection) {
    use rusqlite::ffi::{sqlite3_backup_finish, sqlite3_backup_init, sqlite3_backup_step};
    // SAFETY: both connections outlive the backup.
    unsafe {
        let backup = sqlite3_backup_init(to.handle(), c"main".as_ptr(), from.handle(), c"main".as_ptr());
        if !backup.is_null() {
            sqlite3_backup_step(backup, -1);
            sqlite3_backup_finish(backup);
        }
    }
}

/// From standard input, so that the shell goes on after an error, and closes its connections at the end.
fn run_script(text: &str) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), text).unwrap();
    let load = format!(".load '{}'", library().display());
    let mut shell = Command::new("sqlite3");
    shell.args(["-init", "/dev/null", "-cmd", &load]).stdin(file.reopen().unwrap()).output().unwrap()
}

#[test]
fn on_the_systems_sqlite() {
    for (seed, mut rng) in seeds(8) {
        let folder = tempfile::tempdir().unwrap();
        let file = |name: &str| folder.path().join(name).display().to_string();
        let ([own, other], steps) = script(&mut rng, folder.path());
        let open = format!(".open '{}'\n.load '{}'", file("main.db"), library().display());
        let mut text = format!(".connection 1\n{open}\n{other}\n.connection 0\n{open}\n{own}\n");
        let mut expected = 0;
        for step in &steps {
            match step {
                Step::Own(sql) => writeln!(text, "{sql};"),
                Step::Other(sql) => writeln!(text, ".connection 1\n{sql}\nROLLBACK;\n.connection 0"),
                Step::Process(name, sql) => {
                    let path = file(&format!("{}.sql", text.len()));
                    std::fs::write(&path, sql).unwrap();
                    writeln!(text, ".system sqlite3 {} < {path}", file(name))
                }
                Step::Restore => writeln!(text, "COMMIT;\n.restore {}", file("spare.db")),
                Step::Backup => writeln!(text, "COMMIT;\n.backup {}", file("spare.db")),
                // The shell cannot leave a query open.
                Step::Pause(_) => Ok(()),
                Step::Store { write, expected: query } => {
                    expected += 1;
                    // It is the first to look at this change. In a transaction it would be told to run again.
                    let change = format!("CREATE INDEX aux.at{expected}_{} ON edges(src);", rng.u32(..));
                    writeln!(
                        text,
                        "COMMIT;\n.connection 1\n{change}\n.connection 0\n{write}\n{};",
                        stored_equals(query)
                    )
                }
            }
            .unwrap();
            for [kept, fresh] in checks() {
                expected += 1;
                writeln!(text, "SELECT ({kept}) IS ({fresh});").unwrap();
            }
        }
        let output = run_script(&format!("{text}.connection close 1\n"));
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            matches!(output.status.code(), Some(0 | 1)) && !errors.contains("unable to close"),
            "seed {seed}: {errors}"
        );
        assert!(output.stdout == "1\n".repeat(expected).as_bytes(), "seed {seed}: {errors}");
    }
}

#[test]
fn a_write_to_a_temporary_table_that_cannot_be_undone_is_not_run_again() {
    for setting in ["BEGIN", "PRAGMA temp.journal_mode = OFF"] {
        write_after_a_change_of_schema(setting);
    }
}

fn write_after_a_change_of_schema(setting: &str) {
    let folder = tempfile::tempdir().unwrap();
    let attach = format!("ATTACH '{}' AS aux", folder.path().join("aux.db").display());
    let insert = "INSERT INTO result SELECT 0, 0 UNION ALL SELECT * FROM kvcc('aux.edges', 2)";
    let text = format!(
        "{attach};\nCREATE TABLE aux.edges AS SELECT value, 1 + value % 1000 FROM generate_series(1, 1000);
        CREATE TEMP TABLE result(id INTEGER, vertex INTEGER) STRICT;\n.connection 1\n{attach};
        CREATE INDEX aux.i ON edges(value);\n.connection 0\n{setting};\n{insert};
        INSERT INTO result SELECT * FROM kvcc('aux.edges', 2) EXCEPT SELECT * FROM result;
        SELECT sum(id = 0) <= 1, sum(vertex) FROM result;"
    );
    let output = run_script(&format!("{text}\n.connection close 1\n"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(matches!(output.status.code(), Some(0 | 1)), "{errors}");
    assert!(output.stdout.ends_with(b"1|500500\n"), "{setting}: {errors}");
    assert!(errors.is_empty() || errors.contains("changed the schema; run the statement again"), "{errors}");
}

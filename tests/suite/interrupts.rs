//! A progress handler, `sqlite3_interrupt` and Ctrl-C stop a call, and the connection works afterwards.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::Duration;

use rusqlite::functions::FunctionFlags;
use rusqlite::{Connection, ErrorCode};

use crate::support::{ALGORITHMS, calls, graphs, line, rows, run, try_rows, with, with_edges};

/// Longer than the library waits between two looks for an interrupt.
const PAUSE: Duration = Duration::from_millis(3);

const ENDLESS: &str = "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
    SELECT i, i + 1 FROM n;";

/// Defines `signal(value, anything)`, which calls `action` and returns the value.
fn on_signal(db: &Connection, action: impl Fn() + Send + 'static) {
    let signal = move |context: &mut rusqlite::functions::Context<'_>| {
        action();
        context.get::<rusqlite::types::Value>(0)
    };
    db.create_scalar_function("signal", 2, FunctionFlags::SQLITE_UTF8, signal).unwrap();
}

/// Options that are known only once the graph is loaded, so that what follows the signal is the search.
fn after_loading(options: &str) -> String {
    format!("signal('{{{options}}}', kvcc_profile('edges', 1e9))")
}

#[track_caller]
fn assert_interrupted<T: std::fmt::Debug>(outcome: rusqlite::Result<T>, sql: &str) {
    let error = outcome.expect_err(sql);
    assert_eq!(error.sqlite_error_code(), Some(ErrorCode::OperationInterrupted), "{sql}");
    assert_eq!(error.to_string(), "interrupted", "{sql}");
}

/// Has a progress handler refuse at its first call after the signal, then at its second, and so on. The
/// query itself is too short to reach the handler, so every call comes from inside the function.
fn stop_at_each_look(db: &mut Connection, sql: &str, looks: &[usize]) {
    const UNARMED: usize = usize::MAX;
    let sql = format!("{sql} LIMIT 1");
    for &look in looks {
        let seen = Arc::new(AtomicUsize::new(UNARMED));
        let (armed, counted) = (seen.clone(), seen.clone());
        on_signal(db, move || {
            armed.store(0, SeqCst);
            thread::sleep(PAUSE);
        });
        let handler = move || {
            counted.load(SeqCst) != UNARMED && {
                thread::sleep(PAUSE);
                counted.fetch_add(1, SeqCst) + 1 >= look
            }
        };
        db.progress_handler(400, Some(handler)).unwrap();
        let outcome = try_rows(db, &sql);
        db.progress_handler(0, None::<fn() -> bool>).unwrap();
        if seen.load(SeqCst) < look {
            assert!(look > 1, "it never looked: {sql}");
            assert_eq!(outcome, Ok(rows(db, &sql)));
            return;
        }
        assert_interrupted(outcome, &sql);
    }
}

#[test]
fn a_progress_handler_stops_every_function() {
    let mut db = with_edges(&graphs::ring(9000, 2));
    for (_, sql) in calls("'edges'", "4", &after_loading("")) {
        stop_at_each_look(&mut db, &sql, &[1, 3, 9]);
    }
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 4)"), "9000");
}

#[test]
fn a_progress_handler_stops_every_kind_of_flow() {
    let mut db = with_edges(&graphs::ring(9000, 2));
    for (call, options) in [
        ("kecc_cut('edges', NULL, NULL", r#""capacity": "src""#),
        ("kvcc_cut('edges', NULL, NULL", r#""direction": "forward""#),
        ("kecc_cut('edges', 1, 4500", r#""direction": "forward", "capacity": "dst""#),
        ("kvcc_paths('edges', 1, 4500", r#""shortest": "src""#),
        ("kecc_paths('edges', 1, 4500", r#""shortest": true"#),
    ] {
        // The signal waits for a call that reads the same graph, and has less to search.
        let loading = format!(
            "(SELECT count(*) FROM {}'edges', 1, 4, '{{{options}}}'))",
            &call[..=call.find('(').unwrap()]
        );
        stop_at_each_look(
            &mut db,
            &format!("SELECT * FROM {call}, signal('{{{options}}}', {loading}))"),
            &[1, 3],
        );
    }
}

#[test]
fn a_progress_handler_stops_a_long_list_of_pairs() {
    let options = after_loading(r#""fail": "any", "top": 1000000000"#);
    let sql = format!("SELECT * FROM kvcc_failures('edges', 2, {options})");
    stop_at_each_look(&mut with_edges(&graphs::ring(9000, 1)), &sql, &[1, 10, 100]);
}

#[test]
fn a_progress_handler_stops_every_algorithm_on_any_number_of_threads() {
    let mut db = with_edges(&graphs::ring(5000, 2));
    for algorithm in ALGORITHMS {
        for threads in [1, 2] {
            let options = after_loading(&format!(r#""algorithm": "{algorithm}", "threads": {threads}"#));
            stop_at_each_look(&mut db, &format!("SELECT * FROM kvcc('edges', 4, {options})"), &[1, 24]);
        }
    }
    assert_eq!(line(&db, "SELECT count(*) FROM kvcc('edges', 4)"), "5000");
}

#[test]
fn a_progress_handler_stops_the_reading_of_json_and_the_building_of_the_graph() {
    let pairs: Vec<_> = (0..9000).map(|v| [format!("v{v}"), format!("v{}", v + 1)]).collect();
    let json = serde_json::to_string(&pairs).unwrap();
    let sql = format!("SELECT * FROM kcore('{json}', 1, signal(NULL, 0))");
    stop_at_each_look(&mut with(""), &sql, &[1, 2, 3, 4, 5, 6, 8, 10, 12]);
}

#[test]
fn a_progress_handler_stops_the_building_of_a_described_network() {
    let mut db = with_edges(&graphs::ring(9000, 2));
    let options = r#"{"vertices": "edges", "vertex_weight": "src", "roots": {"src": 0}, "parallel": "dst", "without": [1]}"#;
    let sql = format!("SELECT * FROM kvcc_cut_off('edges', 0, signal('{options}', 0))");
    stop_at_each_look(&mut db, &sql, &[1, 30, 100, 300]);
}

#[test]
fn an_interrupt_stops_every_function_as_it_reads() {
    let db = with(ENDLESS);
    let handle = db.get_interrupt_handle();
    on_signal(&db, move || handle.interrupt());
    run(&db, "CREATE VIEW tripping AS SELECT iif(i = 9000, signal(i, 0), i), 0 FROM endless");
    run(&db, "CREATE VIEW nested AS SELECT * FROM kecc('tripping', 1)");
    let direct = calls("'tripping'", "2", r#"'{"max_memory_mb": 20}'"#).into_iter().map(|call| call.1);
    for sql in direct.chain(["SELECT * FROM kvcc('nested', 1)".to_owned()]) {
        assert_interrupted(try_rows(&db, &sql), &sql);
        assert_eq!(line(&db, "SELECT kvcc_connectivity('[[1, 2]]')"), "1");
    }
}

#[test]
fn an_interrupt_from_another_thread_stops_a_search() {
    let db = with_edges(&graphs::ring(20_000, 2));
    let (sender, signalled) = std::sync::mpsc::channel();
    on_signal(&db, move || sender.send(()).unwrap());
    let handle = db.get_interrupt_handle();
    let interrupter = thread::spawn(move || {
        signalled.recv().unwrap();
        thread::sleep(10 * PAUSE);
        handle.interrupt();
    });
    // SQLite does not look between the function and the row, so a search that ran on would give a row.
    let sql = format!("SELECT kvcc_profile('edges', 4, {})", after_loading(r#""algorithm": "vcce""#));
    assert_interrupted(db.query_row(&sql, [], |row| row.get::<_, String>(0)), &sql);
    interrupter.join().unwrap();
    assert_eq!(line(&db, "SELECT count(*) FROM kcore('edges', 4)"), "20000");
}

#[cfg(unix)]
#[test]
fn progress_is_reported_and_ctrl_c_stops_the_shell() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    use crate::support::{assert_has, shell_command, try_shell};

    let ring = "CREATE VIEW edges AS SELECT v.value, (v.value + step.value) % 100000
        FROM generate_series(0, 99999) v, generate_series(1, 2) step";
    let slow = r#"SELECT * FROM kvcc('edges', 4, '{"algorithm": "vcce", "progress": true, "threads": 1}')"#;
    let mut shell =
        shell_command(&[ring, slow]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(shell.stderr.take().unwrap()).lines().map(Result::unwrap);
    let report = lines.find(|line| line.contains("searching"));
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", shell.id())]).status().unwrap().success()
    );
    let (last, output) = (lines.last(), shell.wait_with_output().unwrap());
    assert_has(&report.unwrap(), &["kvcc: ", "200000 rows read"]);
    assert_has(&last.unwrap(), &["interrupted"]);
    assert!(output.stdout.is_empty() && output.status.code().is_some(), "{output:?}");

    let quick = try_shell(&[r#"SELECT kvcc_connectivity('[[1, 2]]', '{"progress": true}')"#]);
    assert_eq!((&quick.stdout[..], &quick.stderr[..]), (&b"1\n"[..], &b""[..]));
}

//! What hosts do: load and unload, fork, and call from many threads with small stacks.

use std::thread;

use rusqlite::Connection;

use crate::support::{
    ALGORITHMS, BOWTIE, TRIANGLES, calls, connect, graphs, library, line, load, refuses, rows, run, shell,
    with, with_edges,
};

/// Large enough for the library to start threads, both while it reads the rows and while it searches.
const RING: &str = "CREATE VIEW ring AS SELECT v.value, (v.value + step.value) % 9000
    FROM generate_series(0, 8999) v, generate_series(1, 2) step;";

fn search_ring(db: &Connection) {
    assert_eq!(line(db, "SELECT count(*) FROM kvcc('ring', 4)"), "9000");
}

/// Runs the calling test again in a process of its own, where no other test holds the library or a lock.
fn alone(test: fn()) {
    const MARK: &str = "KVCC_TEST_ALONE";
    if std::env::var_os(MARK).is_some() {
        return test();
    }
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let output =
        command.args(["--exact", thread::current().name().unwrap()]).env(MARK, "1").output().unwrap();
    assert!(
        output.status.success() && String::from_utf8_lossy(&output.stdout).contains(" 1 passed"),
        "{output:?}"
    );
}

#[test]
fn a_small_stack_is_enough() {
    let work = || {
        let db = with_edges(&[graphs::ring(700, 2), vec![(3, 700)]].concat());
        for (_, sql) in calls("'edges'", "4", "NULL") {
            assert!(!rows(&db, &sql).is_empty(), "{sql}");
        }
        for algorithm in ALGORITHMS {
            let sql = format!(r#"SELECT count(*) FROM kvcc('edges', 3, '{{"algorithm": "{algorithm}"}}')"#);
            assert_eq!(line(&db, &sql), "700");
        }
        run(&db, "CREATE VIEW cycle AS SELECT value, (value + 1) % 20000 FROM generate_series(0, 19999)");
        assert_eq!(line(&db, "SELECT count(*) FROM kvcc('cycle', 2)"), "20000");
        assert_eq!(line(&db, "SELECT count(*) FROM kvcc_paths('cycle', 0, 1)"), "20002");
        run(&db, "CREATE VIEW own AS SELECT * FROM kvcc('own', 1)");
        refuses(&db, "SELECT * FROM own", &["its own name"]);
        let nested = r#"{"focus":"#.repeat(5000);
        refuses(&db, &format!("SELECT * FROM kvcc('edges', 1, '{nested}')"), &["recursion limit"]);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn many_connections_at_once_keep_their_own_graphs() {
    let start = std::sync::Barrier::new(16);
    thread::scope(|scope| {
        for n in 20..36 {
            let start = &start;
            scope.spawn(move || {
                start.wait();
                let db = with_edges(&graphs::ring(n, 2));
                for _ in 0..10 {
                    let sql = "SELECT count(*), kvcc_connectivity('edges') FROM kvcc('edges', 4)";
                    assert_eq!(line(&db, sql), format!("{n}|4"));
                }
            });
        }
    });
}

#[test]
fn a_connection_can_move_between_threads() {
    let mut db = with(BOWTIE);
    for _ in 0..3 {
        let work = move || {
            assert_eq!(line(&db, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
            db
        };
        db = thread::spawn(work).join().unwrap();
    }
}

#[test]
fn loading_and_closing_can_repeat_on_threads_that_then_exit() {
    alone(|| {
        let cycle = || {
            let db = with(RING);
            search_ring(&db);
            db.close().unwrap();
        };
        for _ in 0..3 {
            thread::spawn(cycle).join().unwrap();
        }
        (0..3).for_each(|_| cycle());
    });
    let (load, query) = (format!(".load '{}'", library().display()), "SELECT kvcc_connectivity('ring')");
    assert_eq!(shell(&[RING, query, ".open :memory:", &load, RING, query]), "4\n4\n");
}

#[test]
fn loading_again_on_one_connection_is_harmless() {
    let db = with(BOWTIE);
    let mut earlier =
        db.prepare("SELECT count(*) + kvcc_connectivity('edges') FROM kvcc('edges', 2)").unwrap();
    for _ in 0..3 {
        assert_eq!(earlier.query_row([], |row| row.get(0)), Ok(7));
        load(&db);
        assert_eq!(line(&db, "SELECT * FROM kvcc('edges', 2)"), TRIANGLES);
    }
}

#[test]
fn both_entry_points_are_exported() {
    for entry in ["sqlite3_kvcc_init", "sqlite3_extension_init"] {
        let load = format!(".load '{}' {entry}", library().display());
        let version = shell(&[".open :memory:", &load, "SELECT kvcc_version()"]);
        assert_eq!(version.trim(), env!("CARGO_PKG_VERSION"));
    }
}

#[cfg(target_os = "linux")]
#[test]
#[allow(unsafe_code)]
fn no_thread_outlives_a_call_so_a_forked_child_can_go_on() {
    alone(|| {
        let threads = || std::fs::read_dir("/proc/self/task").unwrap().count();
        let (before, db) = (
            threads(),
            with(&format!("{RING} CREATE VIEW bad AS SELECT * FROM ring UNION ALL SELECT 1, json('')")),
        );
        search_ring(&db);
        refuses(&db, "SELECT * FROM kvcc('bad', 1)", &["malformed JSON"]);
        // The kernel lists a thread for a moment after it is joined.
        let settled = (0..1000).any(|_| {
            thread::sleep(std::time::Duration::from_millis(1));
            threads() == before
        });
        assert!(settled);
        // SAFETY: the only other thread is the test runner's, which is waiting for this one.
        unsafe {
            let child = libc::fork();
            if child == 0 {
                let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| search_ring(&db)));
                libc::_exit(outcome.is_err().into());
            }
            let mut status = -1;
            assert_eq!((libc::waitpid(child, &mut status, 0), status), (child, 0));
        }
        search_ring(&db);
    });
}

/// Calls the entry point as another SQLite of this version would, and returns its refusal.
#[cfg(unix)]
#[allow(unsafe_code)]
fn refusal(version: unsafe extern "C" fn() -> std::ffi::c_int) -> String {
    use std::ffi::{CStr, CString, c_char, c_int, c_void};

    use sqlite3ext_sys::sqlite3_api_routines;

    type Entry = unsafe extern "C" fn(*mut c_void, *mut *mut c_char, *mut sqlite3_api_routines) -> c_int;
    // The bundled SQLite comes first, and keeps the library loaded.
    let _db = connect();
    let path = CString::new(library().to_str().unwrap()).unwrap();
    // SAFETY: the entry point has this type, and calls no other routine of a host that it refuses.
    unsafe {
        let handle = libc::dlopen(path.as_ptr(), libc::RTLD_NOW);
        let entry =
            std::mem::transmute::<*mut c_void, Entry>(libc::dlsym(handle, c"sqlite3_kvcc_init".as_ptr()));
        let mut routines = sqlite3_api_routines {
            libversion_number: Some(version),
            mprintf: Some(rusqlite::ffi::sqlite3_mprintf),
            ..std::mem::zeroed()
        };
        let mut message = std::ptr::null_mut();
        assert_eq!(entry(std::ptr::null_mut(), &mut message, &mut routines), rusqlite::ffi::SQLITE_ERROR);
        let text = CStr::from_ptr(message).to_string_lossy().into_owned();
        rusqlite::ffi::sqlite3_free(message.cast());
        libc::dlclose(handle);
        text
    }
}

#[cfg(unix)]
#[test]
fn an_old_sqlite_or_a_second_one_is_refused_with_a_message() {
    extern "C" fn version<const NUMBER: i32>() -> i32 {
        NUMBER
    }
    assert_eq!(refusal(version::<3_034_000>), "kvcc: SQLite 3.34.0 is too old; use 3.34.1 or newer");
    assert!(refusal(version::<3_034_001>).starts_with("kvcc: another copy of SQLite"));
}

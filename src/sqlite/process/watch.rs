//! Notices interrupts during a call, and reports progress.
//!
//! A host can stop a query with `sqlite3_interrupt`, or from a progress handler. `sqlite3_is_interrupted` would tell
//! only of the first, and older versions of SQLite lack it. So the watch runs a small statement now and then, which
//! notices both: SQLite checks for an interrupt when a statement starts, and calls the progress handler whenever the
//! statement has taken enough steps, counted over all its runs.

use std::cell::Cell;
use std::time::Duration;

use crate::job::Job;
use crate::platform::{Instant, write_stderr};
use crate::sqlite::ffi::{Db, Fault, Statement};

const POLL_EVERY: Duration = Duration::from_millis(2);
const REPORT_EVERY: Duration = Duration::from_secs(1);

/// How many comparisons the small statement makes, each of which is at least one of SQLite's steps. Together
/// they take a few microseconds. A progress handler that is called every 10,000 steps is then reached within
/// 40 ms.
const POLL_TERMS: usize = 500;

pub struct Watch<'a> {
    db: Db,
    /// The function's name, if progress is to be reported.
    reporter: Option<&'static str>,
    started: Instant,
    polled: &'a Cell<Instant>,
    next_report: Cell<Duration>,
    phase: Cell<&'static str>,
    rows: Cell<usize>,
    poll: Cell<Option<Statement>>,
    /// Why the watch stopped the job.
    failure: Cell<Option<Fault>>,
}

impl<'a> Watch<'a> {
    pub fn new(db: Db, polled: &'a Cell<Instant>, reporter: Option<&'static str>) -> Self {
        Watch {
            db,
            reporter,
            started: Instant::now(),
            polled,
            next_report: REPORT_EVERY.into(),
            phase: "reading".into(),
            rows: 0.into(),
            poll: None.into(),
            failure: None.into(),
        }
    }

    pub fn enter(&self, phase: &'static str) {
        self.phase.set(phase);
    }

    pub fn count_rows(&self, rows: usize) {
        self.rows.set(rows);
    }

    /// Whether the job may go on. The job calls this often. Once in [`POLL_EVERY`], it runs the small
    /// statement, and writes a line of progress if one is due.
    pub fn go_on(&self, job: &Job<'_>) -> bool {
        if self.polled.get().elapsed() < POLL_EVERY {
            return true;
        }
        self.polled.set(Instant::now());
        let now = self.started.elapsed();
        if let Some(function) = self.reporter.filter(|_| now >= self.next_report.get()) {
            self.next_report.set(now + REPORT_EVERY);
            let (seconds, phase, rows, found) =
                (now.as_secs(), self.phase.get(), self.rows.get(), job.found());
            write_stderr(&format!(
                "{function}: {seconds} s, {phase}; {rows} rows read, {found} components found\n"
            ));
        }
        self.poll().map_err(|error| self.failure.set(Some(error))).is_ok()
    }

    fn poll(&self) -> Result<(), Fault> {
        let query = || format!("SELECT CASE 1{} END", " WHEN 0 THEN 0".repeat(POLL_TERMS));
        let mut statement = self.poll.take().map_or_else(|| self.db.prepare(query().as_bytes()), Ok)?;
        statement.run()?;
        self.poll.set(Some(statement));
        Ok(())
    }

    /// The error to report for a job that failed with `error`. If the job stopped because the small statement failed,
    /// as it does on an interrupt, that statement's error is reported instead.
    pub fn explain(&self, error: Fault) -> Fault {
        self.failure.take().unwrap_or(error)
    }
}

//! Takes the rows of an edge table one at a time, and gives each distinct vertex a number. The rows are gathered in
//! batches, which a second thread numbers while the calling thread goes on reading.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use super::edge_rows::EdgeRows;
use super::numbering::Numbering;
use crate::input::values::text::is_blank;
use crate::input::values::{Owned, Value, Values};
use crate::job::{Job, MAX_COUNT, Result, Stop, spawner};
use crate::platform::Instant;

/// A batch is handed over after this many rows, or this many bytes of text. Waking the second thread costs as much as
/// reading a few hundred rows, so it should be rare.
const BATCH_ROWS: usize = 1 << 14;
const BATCH_BYTES: usize = 1 << 19;

/// How many batches the second thread may fall behind.
const BATCHES: usize = 12;

/// The least memory that a row needs by the time the graph is built. Rows that are skipped are counted at this rate
/// too, so that even an endless view of blank rows stops at the memory limit.
const BYTES_PER_ROW: usize = 16;

pub struct RowCollector<'a> {
    job: &'a Job<'a>,
    batch: Values,
    /// Numbers the batches on the calling thread. It is unused if there is a `thread`, which has a `Numbering` of its
    /// own.
    numbering: Numbering,
    thread: Option<NumberingThread>,
    /// See [`EdgeRows::cells`].
    cells: Vec<Values>,
    rows: usize,
    half_row: Option<(usize, Owned)>,
    started: Instant,
    /// Is called after each batch with the number of rows so far.
    report: &'a dyn Fn(usize),
}

impl<'a> RowCollector<'a> {
    /// With `has_groups`, each row names a member and a group that it belongs to. Members and groups are then numbered
    /// separately, so the member 7 and the group 7 are different things.
    pub fn new(job: &'a Job<'a>, has_groups: bool, report: &'a dyn Fn(usize)) -> Self {
        RowCollector {
            job,
            batch: Values::new(job),
            numbering: Numbering::new(job, has_groups),
            thread: None,
            cells: Vec::new(),
            rows: 0,
            half_row: None,
            started: Instant::now(),
            report,
        }
    }

    /// Takes the two ends of a row, and says whether the row is kept. A row with a NULL or blank end is not kept, but
    /// it still counts as read.
    #[inline(always)]
    pub fn push(&mut self, a: Value<'_>, b: Value<'_>) -> Result<bool> {
        let mut is_kept = true;
        if let (Value::Integer(a), Value::Integer(b)) = (a, b) {
            self.batch.push_integers([a, b])?;
        } else if !is_blank(a) && !is_blank(b) {
            self.batch.push(a)?;
            self.batch.push(b)?;
        } else {
            is_kept = false;
            if let Some((end, value)) = [a, b].into_iter().enumerate().find(|&(_, value)| !is_blank(value)) {
                self.half_row = Some((end, Owned::new(value)?));
            }
        }
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH_ROWS) || self.batch.byte_count() > BATCH_BYTES {
            self.flush(true)?;
        }
        Ok(is_kept)
    }

    /// Takes a cell other than the two ends, such as a capacity, for the row that was last kept. `column` counts these
    /// extra columns from 0.
    #[inline]
    pub fn push_cell(&mut self, column: usize, cell: Value<'_>) -> Result<()> {
        if column == self.cells.len() {
            self.cells.push(Values::new(self.job));
        }
        self.cells[column].push_cell(cell)
    }

    /// Checks for an interrupt and for too many rows, and has the batch numbered. `is_full` is false for the last batch
    /// of the table. The second thread is started only if the first batch is full, so a short table does without it.
    #[cold]
    fn flush(&mut self, is_full: bool) -> Result<()> {
        if self.rows > MAX_COUNT {
            return Err(Stop::TooMany("rows"));
        }
        (self.report)(self.rows);
        self.job.check()?;
        if self.rows > self.job.memory_limit() / BYTES_PER_ROW {
            return Err(Stop::MemoryLimit(self.job.memory_limit()));
        }
        let is_first = self.thread.is_none() && self.numbering.edges.is_empty();
        if is_full && is_first && self.job.threads_for(BATCH_ROWS) > 1 {
            self.thread = NumberingThread::start(self.job, self.numbering.groups.is_some());
        }
        match &mut self.thread {
            Some(thread) => thread.exchange(self.job, &mut self.batch)?,
            None => self.numbering.add(self.job, &self.batch)?,
        }
        self.batch.clear();
        Ok(())
    }

    pub fn finish(mut self) -> Result<EdgeRows> {
        self.flush(false)?;
        let Numbering { vertices, groups, mut edges } = match &mut self.thread {
            Some(thread) => thread.finish(self.job)?,
            None => self.numbering,
        };
        edges.shrink();
        let vertices = vertices.finish(self.job)?;
        let groups = groups.map(|groups| groups.finish(self.job)).transpose()?;
        let (rows_read, half_row, time) = (self.rows, self.half_row, self.started.elapsed());
        Ok(EdgeRows { vertices, groups, edges, cells: self.cells, rows_read, half_row, time })
    }
}

/// The second thread, which numbers the batches. Dropping this waits for the thread, so it never outlives the call.
struct NumberingThread {
    /// Takes full batches to the thread. Closing it ends the thread.
    full: Option<Sender<Values>>,
    /// Brings the batches back, so that their memory is used again.
    spent: Receiver<Values>,
    /// Batches sent and not yet back.
    away: usize,
    handle: Option<JoinHandle<Option<Numbering>>>,
}

impl NumberingThread {
    /// Returns `None` if no thread can be started.
    fn start(job: &Job<'_>, has_groups: bool) -> Option<NumberingThread> {
        let ((full, batches), (give_back, spent)) = (channel(), channel());
        let (make_job, mut numbering) = (job.helper(), Numbering::new(job, has_groups));
        let work = move || {
            let job = make_job();
            for batch in batches {
                numbering.add(&job, &batch).map_err(|stop| job.fail(stop)).ok()?;
                give_back.send(batch).ok()?;
            }
            Some(numbering)
        };
        let handle = spawner().spawn(work).ok()?;
        Some(NumberingThread { full: Some(full), spent, away: 0, handle: Some(handle) })
    }

    /// Sends the batch to the thread, and replaces it by one that the thread has finished with, or else by a new one.
    /// If [`BATCHES`] are away already, this waits for one to come back.
    fn exchange(&mut self, job: &Job<'_>, batch: &mut Values) -> Result<()> {
        let spare = match self.spent.try_recv() {
            Ok(spare) => spare,
            Err(_) if self.away < BATCHES => {
                self.away += 1;
                Values::new(job)
            }
            Err(_) => self.wait(job)?,
        };
        let sent = self.full.as_ref().is_some_and(|full| full.send(std::mem::replace(batch, spare)).is_ok());
        if sent { Ok(()) } else { job.check().and(Err(Stop::Bug)) }
    }

    fn wait(&self, job: &Job<'_>) -> Result<Values> {
        loop {
            match self.spent.recv_timeout(Duration::from_millis(2)) {
                Ok(spare) => return Ok(spare),
                Err(RecvTimeoutError::Timeout) => job.check()?,
                Err(RecvTimeoutError::Disconnected) => return job.check().and(Err(Stop::Bug)),
            }
        }
    }

    fn finish(&mut self, job: &Job<'_>) -> Result<Numbering> {
        (0..self.away).try_for_each(|_| self.wait(job).map(drop))?;
        self.join().ok_or(Stop::Bug)
    }

    fn join(&mut self) -> Option<Numbering> {
        self.full = None;
        self.handle.take()?.join().ok()?
    }
}

impl Drop for NumberingThread {
    fn drop(&mut self) {
        self.join();
    }
}

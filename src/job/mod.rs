//! What every computation runs under: a memory limit, a number of threads, and a way to be stopped.
//!
//! An algorithm takes a [`Job`]. It gets its arrays from the job, as [`Buf`]s, and calls [`Job::tick`] to
//! report its work. Either can fail with a [`Stop`], which the algorithm passes up with `?`.
//!
//! Each thread has a `Job` of its own. Those of one computation share a [`JobState`], so that they have one
//! memory limit, and a failure on one thread stops them all. [`drain`] starts the threads.

mod buf;
mod heap;
mod hints;
mod kept;
mod pool;
mod sort;

use std::cell::Cell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use once_cell::sync::OnceCell;

pub use buf::Buf;
pub use heap::Heap;
pub use hints::{prefetch, with_bit_counts};
pub use kept::KeptArrays;
pub use pool::{PART, Queue, drain, in_parallel, spawner};
pub use sort::{sort_by, sort_numbers};

pub type Result<T> = std::result::Result<T, Stop>;

/// Why a computation ended with no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    /// The job's limit, in bytes, would be passed.
    MemoryLimit(usize),
    /// The system refused an allocation that was within the limit.
    OutOfMemory,
    /// There are more than [`MAX_COUNT`] of the things named.
    TooMany(&'static str),
    /// A panic was caught, or the code found a state that should be impossible.
    Bug,
}

/// The most vertices or rows in a graph. Twice this, which bounds the number of arcs, is still below 2³¹.
pub const MAX_COUNT: usize = 1_000_000_000;

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Interrupted => write!(f, "interrupted"),
            Stop::MemoryLimit(bytes) => write!(f, "the graph needs more than {} MB of memory", bytes >> 20),
            Stop::OutOfMemory => write!(f, "out of memory"),
            Stop::TooMany(what) => write!(f, "the graph is past the limit of {MAX_COUNT} {what}"),
            Stop::Bug => write!(f, "internal error; please report it with the query and the graph"),
        }
    }
}

/// How much work is done between two checks for a stop. One unit of work is roughly one edge looked at.
const WORK_PER_CHECK: usize = 1 << 14;

/// One more thread is used for each this many edges. On fewer edges, the work would be over before another thread could
/// help.
const EDGES_PER_THREAD: usize = 1 << 13;

/// The part of a job that all its threads and buffers share.
#[derive(Debug)]
pub struct JobState {
    /// In bytes. The limit of an ordinary job never changes. It is atomic because [`KeptArrays`] has a private job,
    /// whose limit it sets before each use.
    memory_limit: AtomicUsize,
    memory_used: AtomicUsize,
    /// The first failure on any thread.
    stop: OnceCell<Stop>,
    /// Components found so far, for progress reports.
    found: AtomicUsize,
    #[cfg(test)]
    devices: std::sync::Mutex<std::collections::BTreeSet<&'static str>>,
}

impl JobState {
    fn charge(&self, bytes: usize) -> Result<()> {
        if bytes == 0 {
            return Ok(());
        }
        let limit = self.memory_limit.load(Relaxed);
        let within = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= limit);
        match self.memory_used.fetch_update(Relaxed, Relaxed, within) {
            Ok(_) => Ok(()),
            Err(_) => Err(Stop::MemoryLimit(limit)),
        }
    }

    fn refund(&self, bytes: usize) {
        if bytes > 0 {
            self.memory_used.fetch_sub(bytes, Relaxed);
        }
    }
}

/// One thread's reference to the [`JobState`]. The thread's buffers each keep a reference to this, and not to
/// the state itself, so that threads do not contend for a single reference count.
#[derive(Debug)]
#[repr(align(64))]
pub struct Hold(Arc<JobState>);

impl std::ops::Deref for Hold {
    type Target = JobState;

    fn deref(&self) -> &JobState {
        &self.0
    }
}

/// Returns false if the computation should stop. It is called often, and only on the thread that made the
/// job.
pub type Watcher<'a> = &'a dyn Fn(&Job<'_>) -> bool;

/// One thread's handle on a computation.
pub struct Job<'a> {
    shared: Arc<Hold>,
    threads: usize,
    watcher: Option<Watcher<'a>>,
    /// The work since the last check.
    work: Cell<usize>,
    /// The work before the last check.
    checked_work: Cell<u64>,
    /// Components found since the last check.
    found: Cell<usize>,
}

impl<'a> Job<'a> {
    pub fn new(memory_limit: usize, threads: usize, watcher: Option<Watcher<'a>>) -> Self {
        let shared = JobState {
            memory_limit: memory_limit.into(),
            memory_used: 0.into(),
            stop: OnceCell::new(),
            found: 0.into(),
            #[cfg(test)]
            devices: Default::default(),
        };
        Job::holding(Arc::new(shared), threads.max(1), watcher)
    }

    fn holding(shared: Arc<JobState>, threads: usize, watcher: Option<Watcher<'a>>) -> Self {
        Job {
            shared: Arc::new(Hold(shared)),
            threads,
            watcher,
            work: 0.into(),
            checked_work: 0.into(),
            found: 0.into(),
        }
    }

    /// Returns a function to call on another thread. It makes a job that shares the memory limit of this one,
    /// and stops when this one does.
    pub fn helper(&self) -> impl FnOnce() -> Job<'static> + Send + use<> {
        let shared = self.shared.0.clone();
        move || Job::holding(shared, 1, None)
    }

    /// How many threads are worth using on this many edges.
    pub fn threads_for(&self, edges: usize) -> usize {
        self.threads.min(1 + edges / EDGES_PER_THREAD)
    }

    /// How many threads [`in_parallel`] uses for a loop over this many items: at most one for each [`PART`] of them.
    pub fn threads_for_loop(&self, items: usize) -> usize {
        (items / PART).clamp(1, self.threads)
    }

    /// Records work done, and now and then checks for a stop.
    #[inline]
    pub fn tick(&self, work: usize) -> Result<()> {
        self.work.set(self.work.get() + work);
        if self.work.get() < WORK_PER_CHECK { Ok(()) } else { self.check() }
    }

    /// All the work that this thread has recorded.
    pub fn work_done(&self) -> u64 {
        self.checked_work.get() + self.work.get() as u64
    }

    /// Fails if any thread has failed, or the watcher says to stop.
    #[cold]
    pub fn check(&self) -> Result<()> {
        self.checked_work.set(self.work_done());
        self.work.set(0);
        self.shared.found.fetch_add(self.found.take(), Relaxed);
        if self.watcher.is_some_and(|go_on| !go_on(self)) {
            self.fail(Stop::Interrupted);
        }
        self.shared.stop.get().map_or(Ok(()), |&stop| Err(stop))
    }

    /// Stops every thread of the job at its next check.
    pub fn fail(&self, stop: Stop) {
        self.shared.stop.get_or_init(|| stop);
    }

    /// Counts memory held elsewhere against the limit, for the rest of the job.
    pub fn charge(&self, bytes: usize) -> Result<()> {
        self.shared.charge(bytes)
    }

    pub fn memory_limit(&self) -> usize {
        self.shared.memory_limit.load(Relaxed)
    }

    pub fn memory_used(&self) -> usize {
        self.shared.memory_used.load(Relaxed)
    }

    /// Counts one more component, for progress reports.
    pub fn count_found(&self) {
        self.found.set(self.found.get() + 1);
    }

    pub fn found(&self) -> usize {
        self.shared.found.load(Relaxed)
    }

    /// Notes that the search used one of its *devices*, which are the shortcuts that docs/engine.md lists. They
    /// change no answer, so a test can tell that one ran only by asking `devices_used`. Outside tests this does
    /// nothing.
    #[inline(always)]
    pub fn mark(&self, _device: &'static str) {
        #[cfg(test)]
        self.shared.devices.lock().unwrap().insert(_device);
    }

    #[cfg(test)]
    pub fn devices_used(&self) -> Vec<&'static str> {
        self.shared.devices.lock().unwrap().iter().copied().collect()
    }

    pub fn buf<T: Copy>(&self) -> Buf<T> {
        Buf::new(self.shared.clone())
    }

    pub fn with_capacity<T: Copy>(&self, capacity: usize) -> Result<Buf<T>> {
        let mut buf = self.buf();
        buf.reserve(capacity)?;
        Ok(buf)
    }

    pub fn filled<T: Copy>(&self, len: usize, value: T) -> Result<Buf<T>> {
        let mut buf = self.buf();
        buf.grow(self, len, value)?;
        Ok(buf)
    }

    /// The items at these indices.
    pub fn gather<T: Copy + Send + Sync>(&self, items: &[T], indices: &[u32]) -> Result<Buf<T>> {
        let Some(&any) = items.first() else { return Ok(self.buf()) };
        let mut gathered = self.filled(indices.len(), any)?;
        let parts = gathered.chunks_mut(PART).zip(indices.chunks(PART));
        in_parallel(self, indices.len(), parts, |job, (part, indices)| {
            part.iter_mut().zip(indices).for_each(|(to, &i)| *to = items[i as usize]);
            job.tick(indices.len())
        })?;
        Ok(gathered)
    }

    pub fn collect<T: Copy>(&self, items: impl IntoIterator<Item = T>) -> Result<Buf<T>> {
        let items = items.into_iter();
        let mut buf = self.with_capacity(items.size_hint().0)?;
        for item in items {
            self.tick(1)?;
            buf.push(item)?;
        }
        Ok(buf)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_threads_gathers_the_items_in_the_order_of_the_indices() {
        let items: Vec<u32> = (0..100).map(|i| i * i).collect();
        for (threads, len) in (1..5).flat_map(|threads| [0, 1, 5 * PART as u32 + 1].map(|len| (threads, len)))
        {
            let indices: Vec<u32> = (0..len).map(|i| i * 7 % 100).collect();
            let gathered = Job::new(usize::MAX, threads, None).gather(&items, &indices).unwrap();
            assert!(
                gathered.iter().copied().eq(indices.iter().map(|i| i * i)),
                "{threads} threads, {len} items"
            );
        }
    }
}

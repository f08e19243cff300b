//! Runs tasks, which may add more tasks, on threads that all end before the call returns.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::{Job, Result, Stop};

/// How long an idle thread sleeps before it checks again whether the job has been stopped.
const NAP: Duration = Duration::from_millis(2);

/// A good number of items for each part of a loop that runs [`in_parallel`]. Tests use a tiny number, so that their
/// small graphs are divided too.
pub const PART: usize = if cfg!(test) { 1 << 6 } else { 1 << 16 };

/// Tasks that any thread may take.
pub struct Queue<T> {
    state: Mutex<State<T>>,
    changed: Condvar,
}

struct State<T> {
    /// The key of a task is its rank, and then how many tasks were added before it.
    waiting: BTreeMap<(usize, u64), T>,
    added: u64,
    /// The number of tasks that are waiting or running. Once it is zero, nothing is left that could add a
    /// task.
    unfinished: usize,
}

impl<T> Queue<T> {
    /// Adds a task. Lower ranks are taken first, and tasks of equal rank in the order in which they were
    /// added.
    pub fn push(&self, task: T, rank: usize) {
        let mut state = self.lock();
        let key = (rank, state.added);
        state.waiting.insert(key, task);
        state.added += 1;
        state.unfinished += 1;
        drop(state);
        self.changed.notify_one();
    }

    fn lock(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The next task, or `None` once all are finished.
    fn take(&self, job: &Job<'_>) -> Result<Option<T>> {
        loop {
            job.check()?;
            let mut state = self.lock();
            match state.waiting.pop_first().map(|(_, task)| task) {
                None if state.unfinished > 0 => drop(self.changed.wait_timeout(state, NAP)),
                task => return Ok(task),
            }
        }
    }

    fn finish_one(&self) {
        let mut state = self.lock();
        state.unfinished -= 1;
        if state.unfinished == 0 {
            self.changed.notify_all();
        }
    }
}

/// Settings for a helper thread. Nothing recurses, so a small stack is enough.
pub fn spawner() -> thread::Builder {
    thread::Builder::new().name("kvcc".into()).stack_size(512 << 10)
}

/// Calls `work` on every task, on up to `threads` threads including this one. Each thread keeps a state
/// made by `start`; the states are returned. If a thread cannot be started, the others do its share.
pub fn drain<T: Send, S: Send>(
    job: &Job<'_>,
    threads: usize,
    tasks: impl IntoIterator<Item = T>,
    start: impl Fn(&Job<'_>) -> S + Sync,
    work: impl Fn(&Job<'_>, &mut S, &Queue<T>, T) -> Result<()> + Sync,
) -> Result<Vec<S>> {
    let state = State { waiting: BTreeMap::new(), added: 0, unfinished: 0 };
    let queue = Queue { state: Mutex::new(state), changed: Condvar::new() };
    tasks.into_iter().for_each(|task| queue.push(task, 0));

    let serve = |job: &Job<'_>| {
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let mut state = start(job);
            while let Some(task) = queue.take(job)? {
                work(job, &mut state, &queue, task)?;
                queue.finish_one();
            }
            Ok(state)
        }));
        outcome.unwrap_or(Err(Stop::Bug)).inspect_err(|&stop| job.fail(stop))
    };
    if threads <= 1 {
        return Ok(vec![serve(job)?]);
    }
    thread::scope(|scope| {
        let spawn = |_| {
            let helper = job.helper();
            spawner().spawn_scoped(scope, move || serve(&helper())).ok()
        };
        let helpers: Vec<_> = (1..threads).map_while(spawn).collect();
        let mut states = vec![serve(job)];
        states.extend(helpers.into_iter().map(|helper| helper.join().unwrap_or(Err(Stop::Bug))));
        states.into_iter().collect()
    })
}

/// Calls `work` on each of `parts`, into which the caller has divided a loop. `items` is the length of the whole loop,
/// and decides how many threads are used: at most one for each [`PART`] items.
pub fn in_parallel<T: Send>(
    job: &Job<'_>,
    items: usize,
    parts: impl IntoIterator<Item = T>,
    work: impl Fn(&Job<'_>, T) -> Result<()> + Sync,
) -> Result<()> {
    let threads = job.threads_for_loop(items);
    if threads <= 1 {
        return parts.into_iter().try_for_each(|part| work(job, part));
    }
    drain(job, threads, parts, |_| (), |job, (), _, part| work(job, part)).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tasks_are_taken_by_rank_and_then_in_turn() {
        let served = drain(
            &Job::new(usize::MAX, 1, None),
            1,
            ['a', 'b'],
            |_| String::new(),
            |_, served, queue, task| {
                if task == 'a' {
                    [('c', 2), ('d', 1), ('e', 2), ('f', 0)]
                        .into_iter()
                        .for_each(|(task, rank)| queue.push(task, rank));
                }
                served.push(task);
                Ok(())
            },
        );
        assert_eq!(served.unwrap(), ["abfdce"]);
    }
}

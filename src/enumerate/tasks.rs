//! Keeps the pieces that wait to be searched, and shares them among threads. This takes the place of
//! recursion.
//!
//! A waiting piece is stored only as a set of the vertices of its *parent*, the piece that it was cut from. The thread
//! that takes the set copies the subgraph, and the parent is freed once its last set has been copied. Of the sets that
//! are offered to all threads, those of the smallest parent go first, so that few pieces are in memory at once.
//!
//! Each set comes with a *step*, which is the caller's instructions for it, such as the level at which to search it.
//!
//! Each thread searches one piece at a time, and puts the sets that result into an [`Outbox`]. The outbox gathers the
//! sets into tasks: small tasks stay with the thread, and large tasks go to a queue that all threads share.

use std::sync::Arc;

use super::piece::Piece;
use crate::graph::{Inducer, Sets, sort_vertices};
use crate::job::{Buf, Job, Queue, Result, drain};

/// A task with this many vertices is worth offering to other threads.
const SHARED_TASK: usize = 512;

/// Some sets of the vertices of one piece, each of which is to become a piece.
struct Task<'g, S> {
    parent: Arc<Piece<'g>>,
    sets: Sets,
    /// The step of each set.
    steps: Buf<S>,
}

impl<'g, S: Copy> Task<'g, S> {
    fn new(job: &Job<'_>, parent: Arc<Piece<'g>>) -> Self {
        Task { parent, sets: Sets::new(job), steps: job.buf() }
    }
}

/// Gathers the sets that result from the search of one piece into tasks.
pub struct Outbox<'a, 'g, S> {
    pub piece: &'a Arc<Piece<'g>>,
    /// The tasks that are too small to share, which this thread will take next. There is at most one for each
    /// piece.
    backlog: &'a mut Vec<Task<'g, S>>,
    queue: &'a Queue<Task<'g, S>>,
}

impl<S: Copy> Outbox<'_, '_, S> {
    /// Leaves a set of the piece's vertices, in any order, for later.
    pub fn defer(&mut self, job: &Job<'_>, set: &[u32], step: S) -> Result<()> {
        let open = self.backlog.pop_if(|task| Arc::ptr_eq(&task.parent, self.piece));
        let mut task = open.unwrap_or_else(|| Task::new(job, self.piece.clone()));
        task.sets.push(set)?;
        task.steps.push(step)?;
        if task.sets.members().len() < SHARED_TASK {
            self.backlog.push(task);
        } else {
            self.queue.push(task, self.piece.graph().size());
        }
        Ok(())
    }
}

/// Calls `serve` on the piece `first` once for each of `steps`, and then on every piece that a call of `serve` defers.
/// `serve` finds the piece to search in [`Outbox::piece`]. Each thread keeps a state that `worker` makes, and those
/// states are returned.
pub fn run<W: Send, S: Copy + Send>(
    job: &Job<'_>,
    threads: usize,
    first: Arc<Piece<'_>>,
    steps: &[S],
    worker: impl Fn(&Job<'_>) -> W + Sync,
    serve: impl Fn(&mut W, &Job<'_>, S, &mut Outbox<'_, '_, S>) -> Result<()> + Sync,
) -> Result<Vec<W>> {
    let tasks = std::iter::repeat_n(first, steps.len()).zip(steps).map(|(parent, &step)| {
        let mut task = Task::new(job, parent);
        task.sets.push_sorted(job, task.parent.graph().vertices())?;
        task.steps.push(step).map(|()| task)
    });
    let tasks = tasks.collect::<Result<Vec<_>>>()?;
    let start = |job: &Job<'_>| (worker(job), Inducer::new(job));
    let states = drain(job, threads, tasks, start, |job, state, queue, task| {
        let ((worker, inducer), mut backlog) = (state, vec![task]);
        while let Some(Task { parent, mut sets, steps }) = backlog.pop() {
            // Start loading the adjacency lists of small sets now, or copying each subgraph would wait for one cache
            // miss after another.
            sets.members().iter().take(SHARED_TASK).for_each(|&v| parent.graph().prefetch_list(v));
            // `repeat_n` moves the parent itself into the last round, so it can be freed before the last
            // piece is searched.
            for (i, parent) in std::iter::repeat_n(parent, sets.len()).enumerate() {
                sort_vertices(job, sets.get_mut(i))?;
                let piece = parent.induce(job, inducer, sets.get(i))?;
                // Once the last set is copied, free the task's sets too. That matters most for a large set, which is
                // always the last of its task, since `defer` sends a task to the queue as soon as it is large.
                if i + 1 == sets.len() {
                    sets = Sets::new(job);
                }
                serve(worker, job, steps[i], &mut Outbox { piece: &piece, backlog: &mut backlog, queue })?;
            }
        }
        Ok(())
    })?;
    Ok(states.into_iter().map(|(worker, _)| worker).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::SimpleGraph;

    /// Makes a piece of each single vertex, with that vertex for its step, and records the steps that it is served.
    fn scatter(
        served: &mut Vec<u32>,
        job: &Job<'_>,
        step: Option<u32>,
        out: &mut Outbox<'_, '_, Option<u32>>,
    ) -> Result<()> {
        served.extend(step);
        for v in out.piece.graph().vertices().filter(|_| step.is_none()) {
            out.defer(job, &[v], Some(v))?;
            assert!(out.backlog.len() <= 1, "the backlog is not counted against the memory limit");
        }
        Ok(())
    }

    #[test]
    fn sets_with_different_steps_share_a_task() {
        let job = Job::new(usize::MAX, 1, None);
        let graph = SimpleGraph::from_edges(&job, 2000, job.buf()).unwrap();
        let first = Piece::first(&job, &graph, 0, 0).unwrap();
        let mut served = run(&job, 1, first, &[None], |_| Vec::new(), scatter).unwrap().remove(0);
        served.sort_unstable();
        assert!(served.into_iter().eq(0..2000));
    }
}

//! Work lists in place of recursion: sets of a piece's vertices wait to become pieces, on any thread.
//!
//! A set is induced from its parent by whichever thread takes it, and the parent is freed with its last set. The sets
//! of the smallest parent go first, so that few pieces are in memory at once. Beyond inducing, a set costs its sort,
//! and a shared task O(log n).

use std::sync::Arc;

use super::piece::Piece;
use crate::graph::{Inducer, Sets, sort_vertices};
use crate::job::{Job, Queue, Result, drain};

/// A task with this many vertices is worth offering to other threads.
const SHARED_TASK: usize = 512;

/// One thread's way to deal with pieces.
pub trait Worker: Send {
    /// What is to be done with a piece.
    type Step: Copy + Eq + Send;

    fn serve(&mut self, job: &Job<'_>, step: Self::Step, out: &mut Outbox<'_, '_, Self::Step>) -> Result<()>;
}

struct Task<'g, S> {
    parent: Arc<Piece<'g>>,
    sets: Sets,
    step: S,
}

/// Gathers the sets that come of one piece into tasks.
pub struct Outbox<'a, 'g, S> {
    pub piece: &'a Arc<Piece<'g>>,
    /// The tasks too small to share, which this thread takes next.
    backlog: &'a mut Vec<Task<'g, S>>,
    queue: &'a Queue<Task<'g, S>>,
}

impl<S: Copy + Eq> Outbox<'_, '_, S> {
    /// Leaves a set of the piece's vertices, in any order, for later.
    pub fn defer(&mut self, job: &Job<'_>, set: &[u32], step: S) -> Result<()> {
        let is_open = |task: &Task<'_, S>| task.step == step && Arc::ptr_eq(&task.parent, self.piece);
        // Parts and components come mixed, so the open task is one of the last two.
        let back = self.backlog.iter().rev().take(2).position(is_open).unwrap_or_else(|| {
            self.backlog.push(Task { parent: self.piece.clone(), sets: Sets::new(job), step });
            0
        });
        let at = self.backlog.len() - 1 - back;
        self.backlog[at].sets.push(set)?;
        if self.backlog[at].sets.members().len() >= SHARED_TASK {
            self.queue.push(self.backlog.swap_remove(at), self.piece.graph().size());
        }
        Ok(())
    }
}

/// Serves the first piece for each step, and all that come of it, and returns each thread's worker.
pub fn run<W: Worker>(
    job: &Job<'_>,
    threads: usize,
    first: Arc<Piece<'_>>,
    steps: &[W::Step],
    worker: impl Fn(&Job<'_>) -> W + Sync,
) -> Result<Vec<W>> {
    let tasks = std::iter::repeat_n(first, steps.len()).zip(steps).map(|(parent, &step)| {
        let mut sets = Sets::new(job);
        sets.push_sorted(job, parent.graph().vertices())?;
        Ok(Task { parent, sets, step })
    });
    let tasks = tasks.collect::<Result<Vec<_>>>()?;
    let start = |job: &Job<'_>| (worker(job), Inducer::new(job));
    let states = drain(job, threads, tasks, start, |job, state, queue, task| {
        let ((worker, inducer), mut backlog) = (state, vec![task]);
        while let Some(Task { parent, mut sets, step }) = backlog.pop() {
            // A small set would wait for each of its lists in turn.
            sets.members().iter().take(SHARED_TASK).for_each(|&v| parent.graph().prefetch_list(v));
            // The last set takes the task's last hold on the parent, so it can be freed before the search.
            for (i, parent) in std::iter::repeat_n(parent, sets.len()).enumerate() {
                sort_vertices(job, sets.get_mut(i))?;
                let piece = parent.induce(job, inducer, sets.get(i))?;
                // A large set is the last of its task, and need not be kept.
                if i + 1 == sets.len() {
                    sets = Sets::new(job);
                }
                worker.serve(job, step, &mut Outbox { piece: &piece, backlog: &mut backlog, queue })?;
            }
        }
        Ok(())
    })?;
    Ok(states.into_iter().map(|(worker, _)| worker).collect())
}

//! Work lists in place of recursion: sets of a piece's vertices wait to become pieces, on any thread.
//!
//! A set is induced from its parent by whichever thread takes it, and the parent is freed with its last set. The sets
//! of the smallest parent go first, so that few pieces are in memory at once. Beyond inducing, a set costs its sort,
//! and a shared task O(log n).

use std::sync::Arc;

use super::piece::Piece;
use crate::graph::{Inducer, Sets, sort_vertices};
use crate::job::{Buf, Job, Queue, Result, drain};

/// A task with this many vertices is worth offering to other threads.
const SHARED_TASK: usize = 512;

/// One thread's way to deal with pieces.
pub trait Worker: Send {
    /// What is to be done with a piece.
    type Step: Copy + Send;

    fn serve(&mut self, job: &Job<'_>, step: Self::Step, out: &mut Outbox<'_, '_, Self::Step>) -> Result<()>;
}

struct Task<'g, S> {
    parent: Arc<Piece<'g>>,
    sets: Sets,
    /// One for each set.
    steps: Buf<S>,
}

impl<'g, S: Copy> Task<'g, S> {
    fn new(job: &Job<'_>, parent: Arc<Piece<'g>>) -> Self {
        Task { parent, sets: Sets::new(job), steps: job.buf() }
    }
}

/// Gathers the sets that come of one piece into tasks.
pub struct Outbox<'a, 'g, S> {
    pub piece: &'a Arc<Piece<'g>>,
    /// The tasks too small to share, at most one for each piece, which this thread takes next.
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

/// Serves the first piece for each step, and all that come of it, and returns each thread's worker.
pub fn run<W: Worker>(
    job: &Job<'_>,
    threads: usize,
    first: Arc<Piece<'_>>,
    steps: &[W::Step],
    worker: impl Fn(&Job<'_>) -> W + Sync,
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
                worker.serve(job, steps[i], &mut Outbox { piece: &piece, backlog: &mut backlog, queue })?;
            }
        }
        Ok(())
    })?;
    Ok(states.into_iter().map(|(worker, _)| worker).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Graph;

    /// Makes a piece of each vertex, with a step of its own, and lists those that it is given back.
    struct Scatter(Vec<u32>);

    impl Worker for Scatter {
        type Step = Option<u32>;

        fn serve(
            &mut self,
            job: &Job<'_>,
            step: Option<u32>,
            out: &mut Outbox<'_, '_, Option<u32>>,
        ) -> Result<()> {
            self.0.extend(step);
            for v in out.piece.graph().vertices().filter(|_| step.is_none()) {
                out.defer(job, &[v], Some(v))?;
                assert!(out.backlog.len() <= 1, "the backlog is not counted against the memory limit");
            }
            Ok(())
        }
    }

    #[test]
    fn sets_with_different_steps_share_a_task() {
        let job = Job::new(usize::MAX, 1, None);
        let graph = Graph::from_edges(&job, 2000, job.buf()).unwrap();
        let first = Piece::first(&job, &graph, 0, 0).unwrap();
        let mut served = run(&job, 1, first, &[None], |_| Scatter(Vec::new())).unwrap().remove(0).0;
        served.sort_unstable();
        assert!(served.into_iter().eq(0..2000));
    }
}

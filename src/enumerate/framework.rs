//! KVCC-ENUM, the paper's Algorithm 1, with work lists in place of recursion.
//!
//! A piece is peeled and split at cuts of fewer than k vertices, with the cut copied to both sides, until
//! every piece is k-connected. No such cut can divide a k-VCC, so each ends in exactly one leaf, and no
//! result needs a maximality check. The graph itself is the first piece; the others are induced from their
//! parent by whichever thread takes them.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::Counts;
use crate::graph::{Graph, Inducer, Sets, sort_vertices};
use crate::job::{Buf, Job, Queue, Result, drain};

/// A way to find cuts.
pub trait Finder: Send {
    /// Peels and splits the piece. Each of its components must go to `out`, alone or inside one part, and
    /// every part must be smaller than the piece.
    fn split(&mut self, job: &Job<'_>, piece: &Piece<'_>, k: usize, out: &mut impl Sink) -> Result<()>;

    /// Whether the graph is k-connected by a test that needs no search.
    fn accepts(&self, graph: &Graph, k: usize) -> bool;

    fn counts(&self) -> Counts;
}

/// Takes what a finder makes of a piece, as sets of the piece's vertices in any order.
pub trait Sink {
    /// A set that may hold components.
    fn part(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()>;
    /// A set that is one.
    fn component(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()>;
}

/// The whole graph, or an induced subgraph with its own numbering.
pub struct Piece<'g> {
    whole: &'g Graph,
    subgraph: Option<Graph>,
    /// Each vertex's number in the whole graph.
    names: Buf<u32>,
    /// The parent's `bequest` for this piece's vertices, if it left one.
    pub inherited: Option<Buf<u32>>,
    /// A word for each vertex that a finder may leave for the parts, before it hands any over.
    pub bequest: OnceCell<Buf<u32>>,
}

impl Piece<'_> {
    pub fn graph(&self) -> &Graph {
        self.subgraph.as_ref().unwrap_or(self.whole)
    }
}

/// Where in the search a set stands.
#[derive(Clone, Copy)]
pub struct Level {
    pub k: usize,
    /// In a hierarchy, the component being split.
    pub within: Option<u32>,
}

/// Keeps the components that one thread finds.
pub trait Collector: Send {
    /// Takes a component that is a subset of `piece`, or returns false to get it as a piece of its own.
    fn keep(&mut self, job: &Job<'_>, piece: &Piece<'_>, set: &[u32]) -> Result<bool>;

    /// Takes a component that is all of `piece`. May name a level at which to split it further.
    fn keep_whole(&mut self, job: &Job<'_>, piece: &Piece<'_>, level: Level) -> Result<Option<Level>>;
}

impl Collector for Sets {
    fn keep(&mut self, job: &Job<'_>, piece: &Piece<'_>, set: &[u32]) -> Result<bool> {
        self.push_sorted(job, set.iter().map(|&v| piece.names[v as usize]))?;
        job.count_found();
        Ok(true)
    }

    fn keep_whole(&mut self, job: &Job<'_>, piece: &Piece<'_>, _: Level) -> Result<Option<Level>> {
        self.push_sorted(job, piece.names.iter().copied())?;
        job.count_found();
        Ok(None)
    }
}

/// The components at one k, in the order of [`Sets::ranked`].
pub fn enumerate<F: Finder>(
    job: &Job<'_>,
    graph: &Graph,
    k: usize,
    finder: impl Fn(&Job<'_>) -> F + Sync,
) -> Result<(Sets, Counts)> {
    let (found, counts) = run(job, graph, &[k], finder, Sets::new)?;
    Ok((Sets::ranked(job, &found)?.0, counts))
}

/// Splits the graph at each of these ascending levels, and returns each thread's collector.
pub fn run<F: Finder, C: Collector>(
    job: &Job<'_>,
    graph: &Graph,
    levels: &[usize],
    finder: impl Fn(&Job<'_>) -> F + Sync,
    collector: impl Fn(&Job<'_>) -> C + Sync,
) -> Result<(Vec<C>, Counts)> {
    let (subgraph, names) = if graph.wants_renumbering(levels[0]) {
        graph.renumbered(job, levels[0]).map(|(subgraph, names)| (Some(subgraph), names))?
    } else {
        (None, job.collect(graph.vertices())?)
    };
    let whole = Arc::new(Piece { whole: graph, subgraph, names, inherited: None, bequest: OnceCell::new() });
    let first = std::iter::repeat_n(whole, levels.len()).zip(levels).map(|(parent, &k)| {
        let mut sets = Sets::new(job);
        sets.push_sorted(job, parent.graph().vertices())?;
        Ok(Task { parent, sets, level: Level { k, within: None }, proven: false })
    });
    let first = first.collect::<Result<Vec<_>>>()?;
    let start =
        |job: &Job<'_>| Worker { finder: finder(job), collector: collector(job), inducer: Inducer::new(job) };
    let workers = drain(job, job.threads_for(graph.size()), first, start, |job, worker, queue, task| {
        let mut backlog = vec![task];
        while let Some(task) = backlog.pop() {
            worker.serve(job, task, queue, &mut backlog)?;
        }
        Ok(())
    })?;
    let mut counts = Counts::default();
    workers.iter().for_each(|worker| counts += worker.finder.counts());
    Ok((workers.into_iter().map(|worker| worker.collector).collect(), counts))
}

/// Sets of one piece's vertices that wait to become pieces.
struct Task<'g> {
    parent: Arc<Piece<'g>>,
    sets: Sets,
    level: Level,
    /// Whether the sets are known to be components.
    proven: bool,
}

/// A task with this many vertices is worth offering to other threads.
const SHARED_TASK: usize = 512;

struct Worker<F, C> {
    finder: F,
    collector: C,
    inducer: Inducer,
}

impl<F: Finder, C: Collector> Worker<F, C> {
    fn serve<'g>(
        &mut self,
        job: &Job<'_>,
        task: Task<'g>,
        queue: &Queue<Task<'g>>,
        backlog: &mut Vec<Task<'g>>,
    ) -> Result<()> {
        let Task { parent, mut sets, level, proven } = task;
        // The last set takes the task's last hold on the parent, so it can be freed before the search.
        for (i, parent) in std::iter::repeat_n(parent, sets.len()).enumerate() {
            sort_vertices(job, sets.get_mut(i))?;
            let piece = self.induce(job, parent, sets.get(i))?;
            let is_component = proven || self.finder.accepts(piece.graph(), level.k);
            let next =
                if is_component { self.collector.keep_whole(job, &piece, level)? } else { Some(level) };
            if let Some(level) = next {
                let batches = [None, None];
                let mut out = Outlet { piece: &piece, level, batches, collector: &mut self.collector, queue };
                self.finder.split(job, &piece, level.k, &mut out)?;
                backlog.extend(out.batches.into_iter().flatten());
            }
        }
        Ok(())
    }

    fn induce<'g>(&mut self, job: &Job<'_>, parent: Arc<Piece<'g>>, set: &[u32]) -> Result<Arc<Piece<'g>>> {
        if set.len() == parent.graph().order() {
            return Ok(parent);
        }
        let pick = |words: &Buf<u32>| job.collect(set.iter().map(|&v| words[v as usize]));
        Ok(Arc::new(Piece {
            whole: parent.whole,
            subgraph: Some(self.inducer.induce(job, parent.graph(), set)?),
            names: pick(&parent.names)?,
            inherited: parent.bequest.get().map(pick).transpose()?,
            bequest: OnceCell::new(),
        }))
    }
}

/// Gathers what a finder makes of one piece into tasks.
struct Outlet<'a, 'g, C> {
    piece: &'a Arc<Piece<'g>>,
    level: Level,
    /// The unfinished task of parts, and that of proven components.
    batches: [Option<Task<'g>>; 2],
    collector: &'a mut C,
    queue: &'a Queue<Task<'g>>,
}

impl<C> Outlet<'_, '_, C> {
    fn defer(&mut self, job: &Job<'_>, set: &[u32], proven: bool) -> Result<()> {
        let fresh = || Task { parent: self.piece.clone(), sets: Sets::new(job), level: self.level, proven };
        let slot = &mut self.batches[usize::from(proven)];
        slot.get_or_insert_with(fresh).sets.push(set)?;
        slot.take_if(|task| task.sets.members().len() >= SHARED_TASK)
            .map_or(Ok(()), |task| self.queue.push(task))
    }
}

impl<C: Collector> Sink for Outlet<'_, '_, C> {
    fn part(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()> {
        if set.len() > self.level.k { self.defer(job, set, false) } else { Ok(()) }
    }

    fn component(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()> {
        if self.collector.keep(job, self.piece, set)? { Ok(()) } else { self.defer(job, set, true) }
    }
}

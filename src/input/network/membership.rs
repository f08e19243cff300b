//! The graph of a membership table, in which each row is a member and a group that it belongs to. The members are the
//! vertices, and two are joined if they share at least `min_shared` groups.
//!
//! Each member's neighbours are gathered twice, once to count them and once to store them. So the arrays
//! are exactly as large as the graph, and no list of pairs is ever made. The cost is about the sum of the
//! squares of the groups' sizes.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::graph::{Details, SimpleGraph};
use crate::input::fault::Fault;
use crate::input::options::ReadOptions;
use crate::input::values::Values;
use crate::job::{self, Buf, Job, MAX_COUNT, Stop, drain, prefetch, sort_by};

/// One task for a thread is to find the neighbours of this many members.
const MEMBERS_PER_TASK: usize = 1 << 9;

/// One binary search in a large group takes about as long as going through this many members.
const SEARCH_COST: u64 = 16;

/// The start and the length of one group in [`Memberships::members`].
type GroupSpan = [u32; 2];

struct Memberships {
    /// The members of all groups. A group's span covers its distinct members, ascending. Entries between the spans are
    /// unused.
    members: Buf<u32>,
    /// The groups of member `v` are `spans[starts[v]..starts[v + 1]]`. Groups with a single member are left out. If
    /// `min_shared` is above 1, each member's groups are sorted by size, so that the largest come last.
    starts: Buf<u32>,
    spans: Buf<GroupSpan>,
    min_shared: usize,
}

/// The graph on the members `0..order`. Each row is a member and an index into `groups`. With `parallel`, each
/// group that two members share is a line between them.
pub fn graph(
    job: &Job<'_>,
    order: usize,
    groups: &Values,
    rows: Buf<[u32; 2]>,
    options: &ReadOptions,
) -> Result<(SimpleGraph, Details), Fault> {
    let (min_shared, max_group) = (options.min_shared.unwrap_or(1), options.max_group.unwrap_or(usize::MAX));
    let (members, mut spans) = by_group(job, groups.len(), rows)?;
    spans.iter_mut().filter(|span| span[1] as usize > max_group).for_each(|span| span[1] = 0);
    let (largest, size) =
        (0..).zip(spans.iter()).map(|(g, span)| (g, span[1])).max_by_key(|group| group.1).unwrap_or_default();
    let pairs = |size: u32| u64::from(size) * u64::from(size.saturating_sub(1)) / 2;
    let all_pairs = spans.iter().fold(0u64, |sum, span| sum.saturating_add(pairs(span[1])));

    // `room` is the most edges that the graph may have. Each takes 8 bytes of the memory that is left, for two arcs.
    let room = (job.memory_limit().saturating_sub(job.memory_used()) / 8).min(MAX_COUNT) as u64;
    let too_many = || {
        let limit = match room < MAX_COUNT as u64 {
            true => format!("fit in {} MB of memory (max_memory_mb)", job.memory_limit() >> 20),
            false => format!("the limit of {MAX_COUNT} edges"),
        };
        Fault::Invalid(format!(
            "the groups make {all_pairs} pairs of members, more than {limit}; the largest group, {}, has \
             {size} members; leave out large groups with the option max_group, as in \"max_group\": {}",
            groups.get(largest),
            10u32.pow(size.saturating_sub(1).max(1).ilog10().min(3)).max(2),
        ))
    };
    if min_shared == 1 && pairs(size) > room {
        return Err(too_many());
    }
    let memberships = Memberships::new(job, order, members, spans, min_shared)?;
    let threads = job.threads_for(all_pairs.min(MAX_COUNT as u64) as usize);
    let starts = memberships.count(job, threads, room)?.ok_or_else(too_many)?;
    let targets = memberships.fill(job, threads, &starts)?;
    let graph = SimpleGraph::from_lists(starts, targets);
    let lines = options.parallel.then(|| memberships.count_shared(job, &graph)).transpose()?;
    Ok((graph, Details { lines, ..Details::default() }))
}

/// A counting sort of pairs `(key, item)`, whose keys must be less than `keys`. Returns two arrays. The second has the
/// items, sorted by key and otherwise in the order in which they came. The first says where the items of each key
/// start, and has one more entry for the end.
fn sort_by_key<T: Copy + Default>(
    job: &Job<'_>,
    keys: usize,
    mut items: impl Iterator<Item = (u32, T)> + Clone,
) -> job::Result<(Buf<u32>, Buf<T>)> {
    // `next[key]` is first a count, then the start of the key's list, and moves to its end as the list fills.
    let mut starts = job.filled(keys + 1, 0u32)?;
    let next = &mut starts[1..];
    items.clone().try_for_each(|(key, _)| job.tick(1).map(|()| next[key as usize] += 1))?;
    let total = next.iter_mut().fold(0, |total, count| total + std::mem::replace(count, total));
    let mut sorted = job.filled(total as usize, T::default())?;
    items.try_for_each(|(key, item)| {
        sorted[next[key as usize] as usize] = item;
        next[key as usize] += 1;
        job.tick(1)
    })?;
    Ok((starts, sorted))
}

/// The distinct members of each group.
fn by_group(job: &Job<'_>, groups: usize, rows: Buf<[u32; 2]>) -> job::Result<(Buf<u32>, Buf<GroupSpan>)> {
    let (starts, mut members) = sort_by_key(job, groups, rows.iter().map(|&[v, group]| (group, v)))?;
    drop(rows);
    let mut spans = job.collect(starts.windows(2).map(|pair| [pair[0], pair[1] - pair[0]]))?;
    for span in spans.iter_mut() {
        let group = &mut members[range(*span)];
        sort_by(job, group, u32::cmp)?;
        let mut kept = group.len().min(1);
        for i in 1..group.len() {
            group[kept] = group[i];
            kept += usize::from(group[kept] != group[kept - 1]);
        }
        span[1] = kept as u32;
    }
    Ok((members, spans))
}

#[inline]
fn range([start, len]: GroupSpan) -> Range<usize> {
    start as usize..(start + len) as usize
}

impl Memberships {
    fn new(
        job: &Job<'_>,
        order: usize,
        members: Buf<u32>,
        mut groups: Buf<GroupSpan>,
        min_shared: usize,
    ) -> job::Result<Self> {
        groups.retain(|span| span[1] > 1);
        if min_shared > 1 {
            sort_by(job, &mut groups, |a, b| (a[1], a[0]).cmp(&(b[1], b[0])))?;
        }
        let pairs = groups.iter().flat_map(|&span| members[range(span)].iter().map(move |&v| (v, span)));
        let (starts, spans) = sort_by_key(job, order, pairs)?;
        Ok(Memberships { members, starts, spans, min_shared })
    }

    fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where each member's list of neighbours starts, or `None` as soon as there are more than `room` edges.
    fn count(&self, job: &Job<'_>, threads: usize, room: u64) -> job::Result<Option<Buf<u32>>> {
        let (mut starts, arcs) = (job.filled(self.order() + 1, 0u32)?, AtomicU64::new(0));
        let tasks = (0..).step_by(MEMBERS_PER_TASK).zip(starts[1..].chunks_mut(MEMBERS_PER_TASK));
        drain(job, threads, tasks, Gatherer::new, |job, gatherer, _, (first, degrees)| {
            if arcs.load(Relaxed) <= 2 * room {
                for (v, degree) in (first..).zip(degrees.iter_mut()) {
                    *degree = gatherer.neighbours(job, self, v, |_, _| {})?.len() as u32;
                }
                arcs.fetch_add(degrees.iter().map(|&degree| u64::from(degree)).sum(), Relaxed);
            }
            Ok(())
        })?;
        if arcs.into_inner() > 2 * room {
            return Ok(None);
        }
        (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
        Ok(Some(starts))
    }

    fn fill(&self, job: &Job<'_>, threads: usize, starts: &[u32]) -> job::Result<Buf<u32>> {
        let mut targets = job.filled(starts[self.order()] as usize, 0)?;
        let mut rest = &mut targets[..];
        let tasks = (0..self.order()).step_by(MEMBERS_PER_TASK).map_while(|first| {
            let last = self.order().min(first + MEMBERS_PER_TASK);
            Some((first..last, rest.split_off_mut(..(starts[last] - starts[first]) as usize)?))
        });
        drain(job, threads, tasks, Gatherer::new, |job, gatherer, _, (members, mut share)| {
            for v in members.filter(|&v| starts[v] < starts[v + 1]) {
                let found = gatherer.neighbours(job, self, v, |_, _| {})?;
                let list = share.split_off_mut(..found.len()).ok_or(Stop::Bug)?;
                list.copy_from_slice(found);
                sort_by(job, list, u32::cmp)?;
            }
            Ok(())
        })?;
        Ok(targets)
    }

    /// For each arc of the finished graph, the number of groups that its two ends share.
    fn count_shared(&self, job: &Job<'_>, graph: &SimpleGraph) -> job::Result<Buf<u32>> {
        let (mut lines, mut gatherer) = (job.with_capacity(2 * graph.size())?, Gatherer::new(job));
        let mut shared_with = job.filled(graph.order(), 0)?;
        for v in graph.vertices().filter(|&v| graph.degree(v) > 0) {
            gatherer.neighbours(job, self, v as usize, |w, count| shared_with[w as usize] = count as u32)?;
            graph.neighbours(v).iter().for_each(|&w| lines.put(shared_with[w as usize]));
        }
        Ok(lines)
    }

    /// Splits a member's groups into two lists. The groups of the first are *scanned*: all their members are candidates
    /// for neighbours. The groups of the second are only *searched*, by a binary search for each candidate.
    ///
    /// With `min_shared` 2, a neighbour must share some group other than the member's largest. So the largest need only
    /// be searched, and one huge group costs almost nothing. In general, that holds for the `min_shared - 1` largest
    /// groups. Such a group is still scanned if it is so small that searching it would take longer.
    fn split<'a>(&self, spans: &'a [GroupSpan]) -> (&'a [GroupSpan], &'a [GroupSpan]) {
        let mut scanned = spans.len() + 1 - self.min_shared;
        if scanned < spans.len() {
            let mut seen: u64 = spans[..scanned].iter().map(|span| u64::from(span[1])).sum();
            while let Some(span) = spans.get(scanned).filter(|span| u64::from(span[1]) < SEARCH_COST * seen) {
                seen += u64::from(span[1]);
                scanned += 1;
            }
        }
        spans.split_at(scanned)
    }
}

/// One thread's arrays for finding a member's neighbours.
struct Gatherer {
    /// For each member, how many groups it has so far been found to share with the member whose neighbours are being
    /// gathered. All are zero between calls.
    shared: Buf<u32>,
    found: Buf<u32>,
}

impl Gatherer {
    fn new(job: &Job<'_>) -> Self {
        Gatherer { shared: job.buf(), found: job.buf() }
    }

    /// The neighbours of `v`, in no particular order. `note` is called with each neighbour and the number of groups
    /// that it shares with `v`. It may also be called for members who share too few groups to be neighbours.
    fn neighbours(
        &mut self,
        job: &Job<'_>,
        all: &Memberships,
        v: usize,
        mut note: impl FnMut(u32, usize),
    ) -> job::Result<&[u32]> {
        let own = all.starts[v] as usize..all.starts[v + 1] as usize;
        if own.len() < all.min_shared {
            return Ok(&[]);
        }
        self.shared.grow(job, all.order(), 0)?;
        self.found.grow(job, all.order() + 1, 0)?;
        let (shared, found, mut len) = (&mut self.shared[..], &mut self.found[..], 0);
        let (scanned, searched) = all.split(&all.spans[own.clone()]);
        // A member is listed when its count is first raised from 0. Starting v at 1 keeps it off its own list.
        shared[v] = 1;
        for (at, &span) in own.zip(scanned) {
            job.tick(span[1] as usize)?;
            if let Some(soon) = all.spans.get(at + 12) {
                prefetch(&all.members, soon[0] as usize);
            }
            for &w in &all.members[range(span)] {
                found[len] = w;
                len += usize::from(shared[w as usize] == 0);
                shared[w as usize] += 1;
            }
        }
        shared[v] = 0;
        job.tick(len * searched.len())?;
        let mut kept = 0;
        for i in 0..len {
            let w = found[i];
            let others = searched.iter().filter(|&&span| all.members[range(span)].binary_search(&w).is_ok());
            let count = std::mem::take(&mut shared[w as usize]) as usize + others.count();
            note(w, count);
            found[kept] = w;
            kept += usize::from(count >= all.min_shared);
        }
        Ok(&found[..kept])
    }
}

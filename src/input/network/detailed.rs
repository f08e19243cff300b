//! Builds a graph together with the [`Details`] of its arcs. `SimpleGraph::from_edges` is quicker, but forgets which
//! rows made each edge.
//!
//! A counting sort lists each row at both of its ends. Sorting a vertex's list then brings the rows of each of its
//! edges together, and they are combined into one arc as the options say.

use super::numbers::NumberWords;
use super::row_numbers::{LengthRun, RowNumbers, sum_of_rows};
use crate::graph::{Details, Lengths, RowCounts, SimpleGraph};
use crate::input::fault::Fault;
use crate::input::options::{Direction, ReadOptions};
use crate::input::values::Values;
use crate::job::{self, Buf, Job, prefetch, sort_by};

/// A row as one of its ends sees it. From the high bits down, it holds the other end, whether the row leads in from
/// there, and the row's position. So these sort by neighbour, and for each neighbour the outgoing rows come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RowEnd(u64);

impl RowEnd {
    const INCOMING: u64 = 1 << 31;

    fn new(neighbour: u32, is_incoming: bool, row: usize) -> RowEnd {
        RowEnd(u64::from(neighbour) << 32 | (u64::from(is_incoming) * RowEnd::INCOMING) | row as u64)
    }

    fn neighbour(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn is_outgoing(&self) -> bool {
        self.0 & RowEnd::INCOMING == 0
    }
}

/// The position of the row that each of `ends` belongs to.
#[inline]
fn rows(ends: &[RowEnd]) -> impl ExactSizeIterator<Item = usize> + Clone {
    ends.iter().map(|end| (end.0 & (RowEnd::INCOMING - 1)) as usize)
}

/// `counts` says how often each vertex occurs in `edges`, and `vertices` gives its value, for messages.
pub fn graph(
    job: &Job<'_>,
    vertices: &Values,
    counts: Buf<u32>,
    edges: Buf<[u32; 2]>,
    numbers: &RowNumbers,
    options: &ReadOptions,
) -> Result<(SimpleGraph, Details), Fault> {
    let (list_ends, mut lists) = list_by_vertex(job, counts, edges)?;
    let mut arcs = ArcBuilder::new(job, numbers, options, lists.len())?;
    let (mut starts, mut list_start) = (job.with_capacity(list_ends.len() + 1)?, 0);
    starts.put(0);
    for (v, &list_end) in (0..).zip(list_ends.iter()) {
        // The rows that lead into a vertex lie all over the table, so their cells in `numbers`, such as capacities and
        // lengths, are prefetched.
        numbers.prefetch(rows(lists.get(list_start + 32..list_end as usize + 32).unwrap_or_default()));
        let list = &mut lists[list_start..list_end as usize];
        list_start = list_end as usize;
        job.tick(1)?;
        sort_by(job, list, RowEnd::cmp)?;
        for edge in list.chunk_by(|a, b| a.neighbour() == b.neighbour()) {
            let w = edge[0].neighbour();
            if w != v && !arcs.add(w, edge)? {
                return Err(too_many_lines(vertices, [v, w]));
            }
        }
        starts.put(arcs.targets.len() as u32);
    }
    drop(lists);
    Ok(arcs.finish(starts)?)
}

#[cold]
fn too_many_lines(vertices: &Values, edge: [u32; 2]) -> Fault {
    let [a, b] = edge.map(|v| vertices.get(v));
    Fault::Invalid(format!(
        "the option parallel gives more than {} lines between {a} and {b}; if the column holds capacities, name it \
         in the option capacity",
        u32::MAX
    ))
}

/// Lists each row at both of its ends. Returns where the list of each vertex ends, and all the lists in turn.
fn list_by_vertex(
    job: &Job<'_>,
    counts: Buf<u32>,
    edges: Buf<[u32; 2]>,
) -> job::Result<(Buf<u32>, Buf<RowEnd>)> {
    // `next[v]` begins as the start of v's list, and moves to its end as the list fills.
    let mut next = counts;
    let total = next.iter_mut().fold(0, |total, count| total + std::mem::replace(count, total));
    let mut lists = job.filled(total as usize, RowEnd(0))?;
    for (row, &[source, target]) in edges.iter().enumerate() {
        job.tick(1)?;
        if let Some(far) = edges.get(row + 24) {
            far.iter().for_each(|&v| prefetch(&next, v as usize));
            edges[row + 12].iter().for_each(|&v| prefetch(&lists, next[v as usize] as usize));
        }
        for (v, end) in [(source, RowEnd::new(target, false, row)), (target, RowEnd::new(source, true, row))]
        {
            lists[next[v as usize] as usize] = end;
            next[v as usize] += 1;
        }
    }
    Ok((next, lists))
}

/// The arrays of a [`SimpleGraph`] and its [`Details`], which grow by one arc at a time. The arrays that the options do
/// not call for stay empty.
struct ArcBuilder<'a> {
    job: &'a Job<'a>,
    numbers: &'a RowNumbers,
    options: &'a ReadOptions,
    targets: Buf<u32>,
    written: RowCounts,
    lines: Option<Buf<u32>>,
    capacities: Buf<u64>,
    /// These three become the fields of [`Lengths`].
    run_starts: Buf<u32>,
    run_lengths: Buf<u64>,
    run_lines: Buf<u32>,
    scratch_words: Buf<u64>,
    scratch_runs: [Buf<LengthRun>; 2],
}

impl<'a> ArcBuilder<'a> {
    fn new(
        job: &'a Job<'a>,
        numbers: &'a RowNumbers,
        options: &'a ReadOptions,
        most_arcs: usize,
    ) -> job::Result<Self> {
        let has_lines = options.parallel || options.direction == Direction::Forward;
        let room_for = |column: &Option<NumberWords>| if column.is_some() { most_arcs } else { 0 };
        let mut run_starts = job.with_capacity(1 + room_for(&numbers.lengths))?;
        run_starts.put(0);
        Ok(ArcBuilder {
            job,
            numbers,
            options,
            targets: job.with_capacity(most_arcs)?,
            written: RowCounts::new(job),
            lines: has_lines.then(|| job.with_capacity(most_arcs)).transpose()?,
            capacities: job.with_capacity(room_for(&numbers.capacities))?,
            run_starts,
            run_lengths: job.with_capacity(room_for(&numbers.lengths))?,
            run_lines: job.with_capacity(room_for(&numbers.lengths))?,
            scratch_words: job.buf(),
            scratch_runs: [job.buf(), job.buf()],
        })
    }

    /// Adds the arc from the current vertex to `target`, if the rows between the two, which are `all`, make an edge.
    /// Returns false if the arc's number of lines does not fit in a `u32`.
    #[inline]
    fn add(&mut self, target: u32, all: &[RowEnd]) -> job::Result<bool> {
        let (outgoing, incoming) = all.split_at(all.iter().filter(|end| end.is_outgoing()).count());
        let (out, back) =
            (self.numbers.count_lines(rows(outgoing)), self.numbers.count_lines(rows(incoming)));
        // `own` are the rows that make this arc. Under the direction "mutual", `returned` are the rows that lead back,
        // and the arc gets only as many lines and as much capacity as both directions have.
        let (is_edge, lines, own, returned) = match self.options.direction {
            Direction::Ignore => (out + back > 0, out + back, all, None),
            Direction::Mutual => (out.min(back) > 0, out.min(back), outgoing, Some(incoming)),
            Direction::Forward => (out + back > 0, out, outgoing, None),
        };
        if !is_edge {
            return Ok(true);
        }
        let Ok(lines) = u32::try_from(if self.options.parallel { lines } else { lines.min(1) }) else {
            return Ok(false);
        };
        self.targets.put(target);
        self.written.push(out)?;
        if let Some(all_lines) = &mut self.lines {
            all_lines.put(lines);
        }
        if let Some(capacities) = &self.numbers.capacities {
            let mut sum = |ends| sum_of_rows(self.job, capacities, rows(ends), &mut self.scratch_words);
            let (capacity, returned) = (sum(own)?, returned.map(sum).transpose()?);
            self.capacities.put(returned.map_or(capacity, |returned| capacity.min(returned)));
        }
        if let Some(lengths) = &self.numbers.lengths {
            self.add_lengths(lengths, lines, own, returned)?;
        }
        Ok(true)
    }

    /// Adds the lengths of an arc's `lines` shortest lines. Under "mutual", the shortest line in one direction is
    /// matched with the shortest in the other, and so on, and each such pair has the lesser of its two lengths.
    fn add_lengths(
        &mut self,
        lengths: &NumberWords,
        mut lines: u32,
        own: &[RowEnd],
        returned: Option<&[RowEnd]>,
    ) -> job::Result<()> {
        let [own_runs, returned_runs] = &mut self.scratch_runs;
        self.numbers.list_lines(self.job, lengths, rows(own), own_runs)?;
        match returned {
            Some(returned) => self.numbers.list_lines(self.job, lengths, rows(returned), returned_runs)?,
            // There is nothing to match, so match against endlessly many lines of endless length. The lesser
            // length of each pair is then the one in `own`.
            None => returned_runs.refill(self.job, [(u64::MAX, u64::MAX)].into_iter())?,
        }
        let (first_run, mut i, mut j) = (self.run_lengths.len(), 0, 0);
        while lines > 0 {
            let (a, b) = (&mut own_runs[i], &mut returned_runs[j]);
            let (length, count) = (a.0.min(b.0), a.1.min(b.1).min(lines.into()));
            (a.1, b.1, lines) = (a.1 - count, b.1 - count, lines - count as u32);
            (i, j) = (i + usize::from(a.1 == 0), j + usize::from(b.1 == 0));
            match self.run_lines[first_run..].last_mut() {
                Some(last) if self.run_lengths.last() == Some(&length) => *last += count as u32,
                _ if count == 0 => {}
                _ => {
                    self.run_lengths.push(length)?;
                    self.run_lines.push(count as u32)?;
                }
            }
        }
        self.run_starts.push(self.run_lengths.len() as u32)
    }

    fn finish(self, starts: Buf<u32>) -> job::Result<(SimpleGraph, Details)> {
        let amounts = |kind: &NumberWords, words| kind.with_words(shrunk(words)).into_amounts(self.job);
        let lengths = |kind| -> job::Result<Lengths> {
            let (starts, lines) = (shrunk(self.run_starts), shrunk(self.run_lines));
            Ok(Lengths { starts, lengths: amounts(kind, self.run_lengths)?, lines })
        };
        let capacities = self.numbers.capacities.as_ref().map(|kind| amounts(kind, self.capacities));
        let details = Details {
            forward: self.options.direction == Direction::Forward,
            lines: self.lines.map(shrunk),
            capacities: capacities.transpose()?,
            lengths: self.numbers.lengths.as_ref().map(lengths).transpose()?,
            written: Some(self.written),
            ..Details::default()
        };
        Ok((SimpleGraph::from_lists(starts, shrunk(self.targets)), details))
    }
}

fn shrunk<T: Copy>(mut items: Buf<T>) -> Buf<T> {
    items.shrink();
    items
}

//! Applies the option `without`, which lists vertices and lines that have already failed, by taking them out of the
//! graph.

use once_cell::unsync::OnceCell;

use super::Input;
use super::outage::Outage;
use crate::graph::{Amounts, Details, Lengths, RowCounts, SimpleGraph};
use crate::input::fault::Fault;
use crate::job::{self, Buf, Job};

/// The new number of a vertex that has failed.
const GONE: u32 = u32::MAX;

impl Input {
    /// The input that is left after an outage. The surviving vertices are numbered again, in the same order.
    pub(super) fn without(mut self, job: &Job<'_>, outage: &Outage) -> Result<Input, Fault> {
        let has_failed = self.fail_lines(job, outage)?;
        let mut numbers = job.filled(self.graph.order(), 0)?;
        outage.vertices.iter().for_each(|&v| numbers[v as usize] = GONE);
        let survivors = job.collect(self.graph.vertices().filter(|&v| numbers[v as usize] != GONE))?;
        (0..).zip(survivors.iter()).for_each(|(number, &v)| numbers[v as usize] = number);

        // `arcs` has the old position of each arc that is left.
        let (mut targets, mut arcs) =
            (job.with_capacity(has_failed.len())?, job.with_capacity(has_failed.len())?);
        let mut starts = job.with_capacity(survivors.len() + 1)?;
        starts.put(0);
        for &v in survivors.iter() {
            job.tick(1 + self.graph.degree(v))?;
            for (arc, w) in self.graph.arcs_with_neighbours(v) {
                if numbers[w as usize] != GONE && !has_failed[arc] {
                    targets.put(numbers[w as usize]);
                    arcs.put(arc as u32);
                }
            }
            starts.put(targets.len() as u32);
        }

        let Details { weights, roots, forward, lines, capacities, lengths, written } = self.details;
        let details = Details {
            weights: weights.map(|weights| select_amounts(job, &weights, &survivors)).transpose()?,
            roots: roots.map(|roots| surviving_roots(roots, &numbers)).transpose()?,
            forward,
            lines: lines.map(|lines| job.gather(&lines, &arcs)).transpose()?,
            capacities: capacities.map(|capacities| select_amounts(job, &capacities, &arcs)).transpose()?,
            lengths: lengths.map(|lengths| select_lengths(job, &lengths, &arcs)).transpose()?,
            written: written.map(|written| select_row_counts(job, &written, &arcs)).transpose()?,
        };
        let graph = SimpleGraph::from_lists(starts, targets);
        self.vertices.select(job, &survivors)?;
        let has_outage = !(outage.vertices.is_empty() && outage.lines.is_empty());
        Ok(Input { graph, details, has_outage, lookup: OnceCell::new(), ..self })
    }

    /// Takes the failed lines off their arcs. Returns, for each arc, whether its edge has no line left.
    fn fail_lines(&mut self, job: &Job<'_>, outage: &Outage) -> job::Result<Buf<bool>> {
        let mut has_failed = job.filled(2 * self.graph.size(), false)?;
        for &([a, b], count) in outage.lines.iter() {
            job.tick(16)?;
            let (arc, reverse) = self.graph.arc(a, b).zip(self.graph.arc(b, a)).ok_or(job::Stop::Bug)?;
            remove_lines(&mut self.details, arc, count);
            if !self.details.forward {
                remove_lines(&mut self.details, reverse, count);
            }
            if self.details.lines.as_ref().is_none_or(|lines| lines[arc] == 0 && lines[reverse] == 0) {
                (has_failed[arc], has_failed[reverse]) = (true, true);
            }
        }
        Ok(has_failed)
    }
}

/// Takes `count` lines off one arc. If they have lengths, the shortest are removed. The option does not say which lines
/// failed, and that choice is the worst case for the lengths of paths.
fn remove_lines(details: &mut Details, arc: usize, mut count: u32) {
    if let Some(lines) = &mut details.lines {
        lines[arc] -= count;
    }
    // The options `capacity` and `parallel` cannot be combined. So an arc with a capacity has just one line, which it
    // has now lost.
    match &mut details.capacities {
        Some(Amounts::Whole(capacities)) => capacities[arc] = 0,
        Some(Amounts::Real(capacities)) => capacities[arc] = 0.0,
        None => {}
    }
    if let Some(lengths) = &mut details.lengths {
        for run in lengths.runs(arc) {
            let removed = count.min(lengths.lines[run]);
            lengths.lines[run] -= removed;
            count -= removed;
        }
    }
}

fn surviving_roots(mut roots: Buf<u32>, numbers: &[u32]) -> Result<Buf<u32>, Fault> {
    roots.iter_mut().for_each(|root| *root = numbers[*root as usize]);
    roots.retain(|&root| root != GONE);
    if roots.is_empty() {
        return Err(Fault::Invalid(
            "the option without takes out every root, so there is no root and nothing has supply; to list all \
             that this cuts off, pass those failures to kvcc_cut_off as its argument a"
                .into(),
        ));
    }
    Ok(roots)
}

fn select_amounts(job: &Job<'_>, amounts: &Amounts, positions: &[u32]) -> job::Result<Amounts> {
    Ok(match amounts {
        Amounts::Whole(whole) => Amounts::Whole(job.gather(whole, positions)?),
        Amounts::Real(reals) => Amounts::Real(job.gather(reals, positions)?),
    })
}

fn select_row_counts(job: &Job<'_>, all: &RowCounts, arcs: &[u32]) -> job::Result<RowCounts> {
    let mut selected = RowCounts::new(job);
    for &arc in arcs {
        job.tick(1)?;
        selected.push(all.along(arc as usize).into())?;
    }
    Ok(selected)
}

/// The lengths of the lines of these arcs. A *run* is the lines of one arc that are equally long, and any run whose
/// lines have all failed is left out.
fn select_lengths(job: &Job<'_>, all: &Lengths, arcs: &[u32]) -> job::Result<Lengths> {
    let (mut starts, mut runs) = (job.with_capacity(arcs.len() + 1)?, job.with_capacity(all.lines.len())?);
    starts.put(0);
    for &arc in arcs {
        job.tick(1)?;
        all.runs(arc as usize).filter(|&run| all.lines[run] > 0).for_each(|run| runs.put(run as u32));
        starts.put(runs.len() as u32);
    }
    let (lengths, lines) = (select_amounts(job, &all.lengths, &runs)?, job.gather(&all.lines, &runs)?);
    Ok(Lengths { starts, lengths, lines })
}

//! The steps from collected rows to an [`Input`].

use once_cell::unsync::OnceCell;

use super::Input;
use crate::graph::{Amounts, Details, SimpleGraph};
use crate::input::checks;
use crate::input::fault::{Fault, Result};
use crate::input::ids::{Distinct, Leaders, Missing};
use crate::input::network::{
    NetworkOptions, RowNumbers, VertexTable, detailed, membership, mismatch_warning,
};
use crate::input::rows::{EdgeRows, renumber};
use crate::input::rules::Rules;
use crate::input::table::TableScan;
use crate::input::values::{Owned, Value, order, text};
use crate::job::{Buf, Job, PART, sort_by};
use crate::platform::Instant;

/// The vertices of the graph, in their final order.
struct NumberedVertices {
    distinct: Distinct,
    /// For each value that was read, the vertex that it stands for.
    numbers: Buf<u32>,
    weights: Option<Amounts>,
}

impl Input {
    /// `scan` is `None` for rows that come from no table, and `listed` is `None` without the option `vertices`.
    pub fn build(
        job: &Job<'_>,
        rows: EdgeRows,
        scan: Option<TableScan<'_>>,
        listed: Option<&VertexTable>,
        rules: &Rules<'_>,
        options: &NetworkOptions,
    ) -> Result<Input> {
        let started = Instant::now();
        let rows = rows.without_missing(job, rules)?;
        let ends = 0..1 + usize::from(rows.groups.is_some());
        let leaders = ends
            .map(|end| Ok(rules.identity(end).leaders(job, rows.end(end))?))
            .collect::<Result<Vec<_>>>()?;
        let mut warnings = checks::run(job, scan, &rows, &leaders, rules)?;
        let missing = Missing::new(job, rules.missing, rules.identity(0))?;
        let row_numbers = RowNumbers::read(job, &rows, options, &missing)?;

        let EdgeRows { vertices, groups, mut edges, cells, rows_read, time: read_time, .. } = rows;
        drop(cells);
        let rows_skipped = rows_read - edges.len();
        let NumberedVertices { distinct, numbers, weights } = match listed {
            None => in_order(job, vertices, &leaders[0], rules.encoding)?,
            Some(listed) => with_listed(job, vertices, &leaders[0], listed, rules, options, &mut warnings)?,
        };
        let Distinct { values: vertices, occurrences, .. } = distinct;

        let all_groups = groups.iter().flat_map(|groups| 0..groups.values.len() as u32);
        let group_numbers = job.collect(all_groups.map(|group| leaders[1].of(group)))?;
        renumber(job, &mut edges, [&numbers, if groups.is_some() { &group_numbers } else { &numbers }])?;
        drop((numbers, group_numbers, leaders));
        let (graph, details) = match groups {
            Some(groups) => membership::graph(
                job,
                vertices.len(),
                &groups.values,
                edges,
                rules.sharing,
                options.parallel,
            )?,
            None if options.details_edges() => {
                detailed::graph(job, &vertices, occurrences, edges, &row_numbers, options)?
            }
            None => {
                let (graph, written) = SimpleGraph::from_counted_edges(job, occurrences, edges)?;
                (graph, Details { written: Some(written), ..Details::default() })
            }
        };
        drop(row_numbers);

        let mut input = Input {
            graph,
            vertices,
            details: Details { weights, ..details },
            rows_read,
            rows_skipped,
            read_time,
            build_time: Default::default(),
            warnings,
            direction: options.direction,
            is_parallel: options.parallel,
            has_outage: false,
            identity: rules.identity(0),
            lookup: OnceCell::new(),
        };
        input.warnings.extend(input.doubled_lines_warning().filter(|_| rules.warnings));
        input.details.roots = input.find_roots(job, listed, options, &missing)?;
        if let Some(without) = &options.without {
            let name = "the option without";
            let outage = input.outage_in_array(job, name, without.as_bytes())?;
            input.warnings.extend(input.outage_warning(job, name, &outage)?.filter(|_| rules.warnings));
            input = input.without(job, &outage)?;
        }
        input.build_time = started.elapsed();
        Ok(input)
    }

    /// The vertices that the option `roots` lists, or that pass its tests.
    fn find_roots(
        &self,
        job: &Job<'_>,
        listed: Option<&VertexTable>,
        options: &NetworkOptions,
        missing: &Missing,
    ) -> Result<Option<Buf<u32>>> {
        let mut roots = job.buf();
        let mut add = |id: Value<'_>| -> Result<()> {
            job.tick(16)?;
            let root = self.find(job, id)?.ok_or_else(|| self.absent_vertex("the option roots", id))?;
            Ok(roots.push(root)?)
        };
        let if_none = if let Some(passing) = listed.and_then(|listed| listed.roots.as_ref()) {
            let mut scratch = job.buf();
            for id in passing.iter() {
                if !text::is_blank(id) && !missing.contains(id, &mut scratch)? {
                    add(id)?;
                }
            }
            "no vertex in the table of vertices passes the tests of the option roots, so there is no root; compare \
             them with the values in that table"
        } else if let Some(ids) = &options.roots {
            ids.iter().map(Owned::get).try_for_each(add)?;
            "the option roots is an empty array, so there is no root; list at least one vertex, or leave it out"
        } else {
            return Ok(None);
        };
        if roots.is_empty() {
            return Err(Fault::Invalid(if_none.into()));
        }
        sort_by(job, &mut roots, u32::cmp)?;
        roots.dedup();
        Ok(Some(roots))
    }
}

/// Numbers the vertices of the edge table together with those that are only listed, and finds their weights.
fn with_listed(
    job: &Job<'_>,
    mut distinct: Distinct,
    leaders: &Leaders,
    listed: &VertexTable,
    rules: &Rules<'_>,
    options: &NetworkOptions,
    warnings: &mut Vec<String>,
) -> Result<NumberedVertices> {
    let (identity, from_edges) = (rules.identity(0), distinct.values.len() as u32);
    let missing = Missing::new(job, rules.missing, identity)?;
    let rows = listed.add_to(job, &mut distinct, identity, &missing)?;
    if rules.warnings {
        warnings.extend(mismatch_warning(job, &distinct.values, from_edges, &rows, identity)?);
    }
    let mut numbered = in_order(job, distinct, leaders, rules.encoding)?;
    if let Some(column) = &options.vertex_weight {
        let order = numbered.distinct.values.len();
        numbered.weights = Some(listed.weights(job, column, &rows, &numbered.numbers, order, &missing)?);
    }
    Ok(numbered)
}

/// Keeps one value for each vertex, its leader, and numbers the leaders in SQLite's sort order.
fn in_order(
    job: &Job<'_>,
    distinct: Distinct,
    leaders: &Leaders,
    encoding: text::Encoding,
) -> Result<NumberedVertices> {
    let all = 0..distinct.values.len() as u32;
    let sorted = order::sorted(job, &distinct.values, all.clone().filter(|&v| leaders.of(v) == v), encoding)?;
    let mut numbers = job.filled(all.len(), 0)?;
    for (first, part) in (0..).step_by(PART).zip(sorted.chunks(PART)) {
        job.tick(part.len())?;
        (first..).zip(part).for_each(|(number, &v)| numbers[v as usize] = number);
    }
    let mut occurrences = job.gather(&distinct.occurrences, &sorted)?;
    for [leader, v] in leaders.followers() {
        job.tick(4)?;
        numbers[v as usize] = numbers[leader as usize];
        occurrences[numbers[v as usize] as usize] += distinct.occurrences[v as usize];
    }
    let distinct = Distinct { values: distinct.values.select(job, &sorted)?, occurrences, ..distinct };
    Ok(NumberedVertices { distinct, numbers, weights: None })
}

//! The steps from collected rows to an [`Input`].

use once_cell::unsync::OnceCell;

use super::{Input, ReadReport};
use crate::graph::{Details, SimpleGraph};
use crate::input::checks;
use crate::input::fault::Fault;
use crate::input::ids::{Distinct, Identity, Leaders, Missing};
use crate::input::network::{RowNumbers, VertexTable, detailed, membership};
use crate::input::options::{Direction, ReadOptions};
use crate::input::rows::{EdgeRows, renumber};
use crate::input::table::TableScan;
use crate::input::values::text::Encoding;
use crate::input::values::{Owned, Value, Values, order};
use crate::job::{Buf, Job, PART, sort_by};
use crate::platform::Instant;

impl Input {
    /// Checks the rows, numbers their vertices, and builds the graph. `scan` describes the table that the rows were
    /// read from, and is `None` for a JSON array. `listed` is the table that the option `vertices` names, if any.
    pub fn build(
        job: &Job<'_>,
        rows: EdgeRows,
        scan: Option<TableScan<'_>>,
        mut listed: Option<VertexTable>,
        options: &ReadOptions,
        encoding: Encoding,
    ) -> Result<Input, Fault> {
        let identities = ignores_case(scan, &rows)?.map(|nocase| Identity { ids: options.ids, nocase });
        let (identity, started) = (identities[0], Instant::now());
        let rows = rows.without_missing(job, &options.missing, identities)?;
        let mut leaders = vec![identity.leaders(job, &rows.vertices)?];
        leaders.extend(rows.groups.as_ref().map(|groups| identities[1].leaders(job, groups)).transpose()?);
        let mut warnings = checks::run(job, scan, &rows, &leaders, options)?;
        let missing = Missing::new(job, &options.missing, identity)?;
        let row_numbers = RowNumbers::read(job, &rows, options, &missing)?;

        let EdgeRows { vertices: mut distinct, groups, mut edges, cells, rows_read, time, .. } = rows;
        drop(cells);
        let rows_skipped = rows_read - edges.len();
        let from_edges = distinct.values.len() as u32;
        if let Some(listed) = &mut listed {
            listed.add_to(job, &mut distinct, identity, &missing)?;
            if !options.quiet {
                warnings.extend(listed.mismatch_warning(job, &distinct.values, from_edges, identity)?);
            }
        }
        let numbers = put_in_order(job, &mut distinct, &leaders[0], encoding)?;
        let Distinct { values: vertices, occurrences, .. } = distinct;
        let weights = match listed.as_ref().zip(options.vertex_weight.as_ref()) {
            Some((listed, column)) => {
                Some(listed.weights(job, column, &numbers, vertices.len(), &missing)?)
            }
            None => None,
        };

        let all_groups = groups.iter().flat_map(|groups| 0..groups.values.len() as u32);
        let group_numbers = job.collect(all_groups.map(|group| leaders[1].of(group)))?;
        renumber(job, &mut edges, [&numbers, if groups.is_some() { &group_numbers } else { &numbers }])?;
        drop((numbers, group_numbers, leaders));
        let roots = listed.and_then(|listed| listed.roots);
        let has_numbers = options.number_columns().next().is_some();
        let (graph, details) = if let Some(groups) = groups {
            membership::graph(job, vertices.len(), &groups.values, edges, options)?
        } else if has_numbers || options.parallel || options.direction != Direction::Ignore {
            detailed::graph(job, &vertices, occurrences, edges, &row_numbers, options)?
        } else {
            let (graph, written) = SimpleGraph::from_counted_edges(job, occurrences, edges)?;
            (graph, Details { written: Some(written), ..Details::default() })
        };
        drop(row_numbers);

        let mut input = Input {
            graph,
            vertices,
            details: Details { weights, ..details },
            report: ReadReport { rows_read, rows_skipped, read_time: time, build_time: Default::default() },
            warnings,
            direction: options.direction,
            is_parallel: options.parallel,
            has_outage: false,
            identity,
            lookup: OnceCell::new(),
        };
        input.warnings.extend(input.doubled_lines_warning().filter(|_| !options.quiet));
        input.details.roots = input.find_roots(job, roots, options, &missing)?;
        if let Some(without) = &options.without {
            let name = "the option without";
            let outage = input.outage_in_array(job, name, without.as_bytes())?;
            input.warnings.extend(input.outage_warning(job, name, &outage)?.filter(|_| !options.quiet));
            input = input.without(job, &outage)?;
        }
        input.report.build_time = started.elapsed();
        Ok(input)
    }

    /// The roots, ascending, or `None` without the option `roots`. That option either lists them, or holds tests on the
    /// table of vertices, such as `{"kind": "plant"}`. In the second case, `passing` has the ids of the rows that pass.
    fn find_roots(
        &self,
        job: &Job<'_>,
        passing: Option<Values>,
        options: &ReadOptions,
        missing: &Missing,
    ) -> Result<Option<Buf<u32>>, Fault> {
        let mut roots = job.buf();
        let mut add = |id: Value<'_>| -> Result<(), Fault> {
            job.tick(16)?;
            Ok(roots.push(self.vertex(job, "the option roots", id)?)?)
        };
        let if_none = if let Some(passing) = passing {
            passing.iter().try_for_each(|id| if missing.is_absent(id)? { Ok(()) } else { add(id) })?;
            "no vertex in the table of vertices passes the tests of the option roots, so there is no root; compare \
             them with the values in that table"
        } else if let Some(ids) = &options.roots {
            ids.iter().map(Owned::get).try_for_each(add)?;
            "the option roots is an empty array, so there is no root; list at least one vertex, or leave it out"
        } else {
            return Ok(None);
        };
        sort_by(job, &mut roots, u32::cmp)?;
        roots.dedup();
        if roots.is_empty() { Err(Fault::invalid(if_none)) } else { Ok(Some(roots)) }
    }
}

/// Whether each of the two columns is compared as under `COLLATE NOCASE`. In a membership table, the members and the
/// groups each follow their own column. In an edge table, case is ignored only if both columns ignore it.
fn ignores_case(scan: Option<TableScan<'_>>, rows: &EdgeRows) -> Result<[bool; 2], Fault> {
    let Some(TableScan { table, ends, .. }) = scan else { return Ok([false; 2]) };
    // Finding a collation takes two queries, which a column that holds only numbers can do without.
    let is_nocase =
        |end| if rows.end(end).values.byte_count() > 0 { table.is_nocase(ends[end]) } else { Ok(false) };
    Ok(match rows.groups {
        Some(_) => [is_nocase(0)?, is_nocase(1)?],
        None => [is_nocase(0)? && is_nocase(1)?; 2],
    })
}

/// Several values may count as one vertex, such as `'Bob'` and `'bob'` under NOCASE, and their *leader* is the one that
/// stands for them all. This keeps only the leaders in `distinct`, and puts them in SQLite's sort order. Returns, for
/// each value that was there before, the number of its vertex.
fn put_in_order(
    job: &Job<'_>,
    distinct: &mut Distinct,
    leaders: &Leaders,
    encoding: Encoding,
) -> Result<Buf<u32>, Fault> {
    let all = 0..distinct.values.len() as u32;
    let sorted = order::sorted(job, &distinct.values, all.clone().filter(|&v| leaders.of(v) == v), encoding)?;
    let mut numbers = job.filled(all.len(), 0)?;
    for (first, part) in (0..).step_by(PART).zip(sorted.chunks(PART)) {
        job.tick(part.len())?;
        (first..).zip(part).for_each(|(number, &v)| numbers[v as usize] = number);
    }
    for [leader, v] in leaders.followers() {
        job.tick(4)?;
        numbers[v as usize] = numbers[leader as usize];
        distinct.occurrences[leader as usize] += distinct.occurrences[v as usize];
    }
    distinct.occurrences = job.gather(&distinct.occurrences, &sorted)?;
    distinct.values.select(job, &sorted)?;
    Ok(numbers)
}

//! Signs that a table is not the graph that its owner has in mind.
//!
//! Each check is a function that looks at the columns' names ([`CheckedHeader`]), at the rows that were read
//! ([`CheckedRows`]), or at their distinct ids ([`CheckedIds`]), and may return a [`Complaint`]. If the table could be
//! meant as it stands, the complaint is a warning, and the call goes on. Otherwise it is a refusal. Each message starts
//! with the cause and ends with the way out. To add a check, write such a function and call it in [`run`].
//!
//! The first refusal ends the call. So a check for a cause, such as UTF-16, runs before the checks for its symptoms,
//! such as rows with no edge.

mod formats;
mod header;
mod ids;
mod rows;
mod scopes;

use super::fault::Fault;
use super::ids::{Distinct, Ids, Leaders};
use super::options::ReadOptions;
use super::rows::EdgeRows;
use super::table::{TableInfo, TableScan};
use crate::job::Job;

/// The checks that run first. They also run when the endpoint columns cannot be chosen, since they may find out why.
const HEADER_CHECKS: [fn(&CheckedHeader<'_>) -> CheckResult; 7] = [
    header::utf16,
    header::bare_returns,
    formats::pajek,
    header::comment,
    header::one_column,
    formats::matrix,
    header::title,
];

type CheckResult = Result<Option<Complaint>, Fault>;

enum Complaint {
    Refusal(String),
    Warning(String),
}

impl Complaint {
    /// A refusal if the problem is certain, and otherwise a warning.
    fn new(certain: bool, message: String) -> Complaint {
        if certain { Complaint::Refusal(message) } else { Complaint::Warning(message) }
    }
}

struct CheckedHeader<'a> {
    table: &'a dyn TableInfo,
    /// `None` if the columns could not be chosen.
    rows: Option<&'a CheckedRows<'a>>,
}

struct CheckedRows<'a> {
    job: &'a Job<'a>,
    scan: TableScan<'a>,
    collected: &'a EdgeRows,
    options: &'a ReadOptions,
}

struct CheckedIds<'a> {
    job: &'a Job<'a>,
    distinct: &'a Distinct,
    leaders: &'a Leaders,
}

/// Runs the checks, and returns their warnings. `scan` is `None` for a JSON array.
///
/// Among values that count as the same id, such as `7` and `' 7'`, the *leader* is the one that stands for them all.
/// `leaders[0]` gives the leader of each value that names a vertex. For a membership table, `leaders[1]` does the same
/// for the values that name groups.
///
/// `"ids": "exact"` turns off the checks that ask whether an id was meant as it is written, such as those for
/// look-alikes and for header lines among the rows. `"warnings": false` skips the checks that can only warn.
pub fn run(
    job: &Job<'_>,
    scan: Option<TableScan<'_>>,
    collected: &EdgeRows,
    leaders: &[Leaders],
    options: &ReadOptions,
) -> Result<Vec<String>, Fault> {
    let (doubts_ids, warns, mut warnings) = (options.ids != Ids::Exact, !options.quiet, Vec::new());
    let mut note = |result: CheckResult| {
        match result? {
            Some(Complaint::Refusal(message)) => return Err(Fault::Invalid(message)),
            Some(Complaint::Warning(message)) if warns && !warnings.contains(&message) => {
                warnings.push(message)
            }
            _ => {}
        }
        Ok(())
    };
    if let Some(scan) = scan {
        let rows = &CheckedRows { job, scan, collected, options };
        let header = &CheckedHeader { table: scan.table, rows: Some(rows) };
        HEADER_CHECKS.iter().try_for_each(|check| note(check(header)))?;
        note(rows::no_edge(rows))?;
        if doubts_ids {
            note(rows::header_or_comment(rows))?;
        }
        note(header::names_are_data(header))?;
        if warns {
            note(formats::sif(rows))?;
            note(header::other_pairs(rows))?;
        }
        if warns && doubts_ids && collected.groups.is_none() {
            note(header::two_kinds(rows))?;
            note(scopes::ids_in_two_scopes(rows))?;
        }
    }
    let mut check_ids = |check: fn(&CheckedIds<'_>) -> CheckResult| {
        let ids = |end| CheckedIds { job, distinct: collected.end(end), leaders: &leaders[end] };
        (0..leaders.len()).try_for_each(|end| note(check(&ids(end))))
    };
    if options.ids == Ids::Refuse {
        check_ids(ids::look_alikes)?;
    }
    if warns && doubts_ids {
        [ids::rounded, ids::spellings, ids::not_utf8, ids::placeholders]
            .into_iter()
            .try_for_each(check_ids)?;
    }
    Ok(warnings)
}

/// Why a column could not be chosen.
#[derive(PartialEq)]
pub enum Blame {
    /// The names of the columns do not show which are the endpoints.
    Table,
    /// An option names the wrong column.
    Options,
}

/// The error for a `problem` in choosing the columns. Their names may show that an import went wrong, as when
/// a file with tabs became a single column. The message then gives that cause first, and the problem after
/// it. If the cause is certain and no option is to blame, it gives the cause alone.
pub fn explain(table: &dyn TableInfo, problem: String, blame: Blame) -> Fault {
    // One more cause is worth naming here: the table has no header, so its first row became the names of the columns.
    let mut checks = HEADER_CHECKS.into_iter().chain([header::names_are_data as _]);
    match checks.find_map(|check| check(&CheckedHeader { table, rows: None }).transpose()) {
        Some(Ok(Complaint::Refusal(cause))) if blame == Blame::Table => Fault::Invalid(cause),
        Some(Ok(Complaint::Refusal(cause) | Complaint::Warning(cause))) => {
            Fault::Invalid(format!("{cause}. As it is, {problem}"))
        }
        Some(Err(fault)) => fault,
        None => Fault::Invalid(problem),
    }
}

impl CheckedRows<'_> {
    /// Whether no row is an edge, and neither a filter nor the option `missing` can be the reason.
    fn has_no_edge(&self) -> bool {
        self.collected.edges.is_empty()
            && self.options.conditions.is_empty()
            && self.options.missing.is_empty()
    }
}

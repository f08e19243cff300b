//! Signs that a table is not the graph that its owner has in mind.
//!
//! A table that could be meant as it stands gets a warning and its result. One that could not is refused.
//! Each message starts with the cause, and ends with the way out. To add a check, write a function and list
//! it in [`CHECKS`].

mod formats;
mod header;
mod ids;
mod rows;
mod scopes;

use super::fault::{Fault, Result};
use super::ids::{Distinct, Identity, Ids, Leaders};
use super::rows::EdgeRows;
use super::rules::Rules;
use super::table::{TableInfo, TableScan};
use crate::job::Job;

/// In order: the first refusal ends the call, so a cause goes before its symptoms.
const CHECKS: [(Check, Off); 19] = [
    (Check::Header(header::utf16), Off::Never),
    (Check::Header(header::bare_returns), Off::Never),
    (Check::Header(formats::pajek), Off::Never),
    (Check::Header(header::comment), Off::Never),
    (Check::Header(header::one_column), Off::Never),
    (Check::Header(formats::matrix), Off::Never),
    (Check::Header(header::title), Off::Never),
    (Check::Rows(rows::no_edge), Off::Never),
    (Check::Rows(rows::header_or_comment), Off::IfExact),
    (Check::Header(header::names_are_data), Off::Never),
    (Check::Rows(formats::sif), Off::IfQuiet),
    (Check::Rows(header::other_pairs), Off::IfQuiet),
    (Check::Rows(header::two_kinds), Off::IfExactOrQuiet),
    (Check::Rows(scopes::ids_in_two_scopes), Off::IfExactOrQuiet),
    (Check::Ids(ids::look_alikes), Off::IfExact),
    (Check::Ids(ids::rounded), Off::IfExactOrQuiet),
    (Check::Ids(ids::spellings), Off::IfExactOrQuiet),
    (Check::Ids(ids::not_utf8), Off::IfExactOrQuiet),
    (Check::Ids(ids::placeholders), Off::IfExactOrQuiet),
];

/// A check, by what it looks at.
enum Check {
    /// It also runs when the columns cannot be chosen, to name the cause.
    Header(fn(&Header<'_>) -> Verdict),
    Rows(fn(&CheckedRows<'_>) -> Verdict),
    /// It runs on the vertices, also those of a JSON list, and again on the groups of a membership table.
    Ids(fn(&IdSet<'_>) -> Verdict),
}

/// When a check does not run: under `"ids": "exact"`, or, if it only ever warns, under `"warnings": false`.
enum Off {
    Never,
    IfExact,
    IfQuiet,
    IfExactOrQuiet,
}

type Verdict = Result<Option<Finding>>;

enum Finding {
    Refusal(String),
    Warning(String),
}

impl Finding {
    fn new(certain: bool, message: String) -> Finding {
        if certain { Finding::Refusal(message) } else { Finding::Warning(message) }
    }
}

struct Header<'a> {
    job: &'a Job<'a>,
    table: &'a dyn TableInfo,
    /// `None` if the columns could not be chosen.
    rows: Option<&'a CheckedRows<'a>>,
}

struct CheckedRows<'a> {
    job: &'a Job<'a>,
    scan: TableScan<'a>,
    reading: &'a EdgeRows,
    rules: &'a Rules<'a>,
}

struct IdSet<'a> {
    job: &'a Job<'a>,
    distinct: &'a Distinct,
    leaders: &'a Leaders,
    identity: Identity,
}

/// Runs every check on what was read, and gives the warnings. `leaders` has those of the vertices, then
/// those of the groups if there are any.
pub fn run(
    job: &Job<'_>,
    scan: Option<TableScan<'_>>,
    reading: &EdgeRows,
    leaders: &[Leaders],
    rules: &Rules<'_>,
) -> Result<Vec<String>> {
    let rows = scan.map(|scan| CheckedRows { job, scan, reading, rules });
    let (exact, quiet, mut warnings) = (rules.ids == Ids::Exact, !rules.warnings, Vec::new());
    let mut note = |finding: Option<Finding>| match finding {
        Some(Finding::Refusal(message)) => Err(Fault::Invalid(message)),
        Some(Finding::Warning(message)) if !quiet && !warnings.contains(&message) => {
            warnings.push(message);
            Ok(())
        }
        _ => Ok(()),
    };
    for (check, off) in CHECKS {
        let is_off = match off {
            Off::Never => false,
            Off::IfExact => exact,
            Off::IfQuiet => quiet,
            Off::IfExactOrQuiet => exact || quiet,
        };
        match (check, &rows) {
            _ if is_off => {}
            (Check::Header(check), Some(rows)) => {
                note(check(&Header { job, table: rows.scan.table, rows: Some(rows) })?)?
            }
            (Check::Rows(check), Some(rows)) => note(check(rows)?)?,
            (Check::Header(_) | Check::Rows(_), None) => {}
            (Check::Ids(check), _) => {
                for (end, leaders) in leaders.iter().enumerate() {
                    note(check(&IdSet {
                        job,
                        distinct: reading.end(end),
                        leaders,
                        identity: rules.identity(end),
                    })?)?;
                }
            }
        }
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

/// The error for a `problem` in choosing the columns. If their names show that an import went wrong, it starts with
/// that cause. It leaves the problem out only if the cause is certain, and the options cannot be at fault as well.
pub fn explain(job: &Job<'_>, table: &dyn TableInfo, problem: String, blame: Blame) -> Fault {
    let header = Header { job, table, rows: None };
    let found = CHECKS.iter().find_map(|(check, _)| match check {
        Check::Header(check) => check(&header).transpose(),
        _ => None,
    });
    match found {
        Some(Ok(Finding::Refusal(cause))) if blame == Blame::Table => Fault::Invalid(cause),
        Some(Ok(Finding::Refusal(cause) | Finding::Warning(cause))) => {
            Fault::Invalid(format!("{cause}. As it is, {problem}"))
        }
        Some(Err(fault)) => fault,
        None => Fault::Invalid(problem),
    }
}

impl CheckedRows<'_> {
    /// Whether the whole table was read, and no row of it is an edge.
    fn has_no_edge(&self) -> bool {
        self.reading.edges.is_empty() && !self.scan.filtered && self.rules.missing.is_empty()
    }
}

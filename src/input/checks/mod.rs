//! Signs that a table is not the graph that its owner has in mind.
//!
//! Each check is a function that looks at the columns' names ([`CheckedHeader`]), at the rows that were read
//! ([`CheckedRows`]), or at their distinct ids ([`CheckedIds`]), and may return a [`Complaint`]. If the table could be
//! meant as it stands, the complaint is a warning, and the call goes on. Otherwise it is a refusal. Each message starts
//! with the cause and ends with the way out. To add a check, write such a function and list it in [`CHECKS`].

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

/// The checks run in this order, and the first refusal ends the call. So a check for a cause, such as UTF-16, comes
/// before the checks for its symptoms, such as rows with no edge.
const CHECKS: [(Check, SkipWhen); 19] = [
    (Check::Header(header::utf16), SkipWhen::Never),
    (Check::Header(header::bare_returns), SkipWhen::Never),
    (Check::Header(formats::pajek), SkipWhen::Never),
    (Check::Header(header::comment), SkipWhen::Never),
    (Check::Header(header::one_column), SkipWhen::Never),
    (Check::Header(formats::matrix), SkipWhen::Never),
    (Check::Header(header::title), SkipWhen::Never),
    (Check::Rows(rows::no_edge), SkipWhen::Never),
    (Check::Rows(rows::header_or_comment), SkipWhen::Exact),
    (Check::Header(header::names_are_data), SkipWhen::Never),
    (Check::Rows(formats::sif), SkipWhen::Quiet),
    (Check::Rows(header::other_pairs), SkipWhen::Quiet),
    (Check::Rows(header::two_kinds), SkipWhen::ExactOrQuiet),
    (Check::Rows(scopes::ids_in_two_scopes), SkipWhen::ExactOrQuiet),
    (Check::Ids(ids::look_alikes), SkipWhen::Exact),
    (Check::Ids(ids::rounded), SkipWhen::ExactOrQuiet),
    (Check::Ids(ids::spellings), SkipWhen::ExactOrQuiet),
    (Check::Ids(ids::not_utf8), SkipWhen::ExactOrQuiet),
    (Check::Ids(ids::placeholders), SkipWhen::ExactOrQuiet),
];

/// A check, by what it looks at.
enum Check {
    /// This kind also runs when the endpoint columns cannot be chosen, since it may find out why.
    Header(fn(&CheckedHeader<'_>) -> CheckResult),
    Rows(fn(&CheckedRows<'_>) -> CheckResult),
    /// This kind runs on the vertices, and again on the groups of a membership table. It is the only kind that applies
    /// to a JSON array.
    Ids(fn(&CheckedIds<'_>) -> CheckResult),
}

/// The options that turn a check off. `Exact` is `"ids": "exact"`. `Quiet` is `"warnings": false`, which spares the work
/// of a check that can only warn.
enum SkipWhen {
    Never,
    Exact,
    Quiet,
    ExactOrQuiet,
}

impl SkipWhen {
    fn holds(&self, rules: &Rules<'_>) -> bool {
        let (is_exact, is_quiet) = (rules.ids == Ids::Exact, !rules.warnings);
        match self {
            SkipWhen::Never => false,
            SkipWhen::Exact => is_exact,
            SkipWhen::Quiet => is_quiet,
            SkipWhen::ExactOrQuiet => is_exact || is_quiet,
        }
    }
}

type CheckResult = Result<Option<Complaint>>;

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
    job: &'a Job<'a>,
    table: &'a dyn TableInfo,
    /// `None` if the columns could not be chosen.
    rows: Option<&'a CheckedRows<'a>>,
}

struct CheckedRows<'a> {
    job: &'a Job<'a>,
    scan: TableScan<'a>,
    collected: &'a EdgeRows,
    rules: &'a Rules<'a>,
}

struct CheckedIds<'a> {
    job: &'a Job<'a>,
    distinct: &'a Distinct,
    leaders: &'a Leaders,
    identity: Identity,
}

/// Runs the checks, and returns their warnings. `scan` is `None` for a JSON array.
///
/// Among values that count as the same id, such as `7` and `' 7'`, the *leader* is the one that stands for them all.
/// `leaders[0]` gives the leader of each value that names a vertex. For a membership table, `leaders[1]` does the same
/// for the values that name groups.
pub fn run(
    job: &Job<'_>,
    scan: Option<TableScan<'_>>,
    collected: &EdgeRows,
    leaders: &[Leaders],
    rules: &Rules<'_>,
) -> Result<Vec<String>> {
    let rows = scan.map(|scan| CheckedRows { job, scan, collected, rules });
    let id_sets = leaders.iter().enumerate().map(|(end, leaders)| CheckedIds {
        job,
        distinct: collected.end(end),
        leaders,
        identity: rules.identity(end),
    });
    let mut warnings = Vec::new();
    let mut note = |complaint: Option<Complaint>| match complaint {
        Some(Complaint::Refusal(message)) => Err(Fault::Invalid(message)),
        Some(Complaint::Warning(message)) if rules.warnings && !warnings.contains(&message) => {
            warnings.push(message);
            Ok(())
        }
        _ => Ok(()),
    };
    for (check, _) in CHECKS.iter().filter(|(_, skip_when)| !skip_when.holds(rules)) {
        match (check, &rows) {
            (Check::Header(check), Some(rows)) => {
                note(check(&CheckedHeader { job, table: rows.scan.table, rows: Some(rows) })?)?
            }
            (Check::Rows(check), Some(rows)) => note(check(rows)?)?,
            (Check::Header(_) | Check::Rows(_), None) => {}
            (Check::Ids(check), _) => id_sets.clone().try_for_each(|ids| note(check(&ids)?))?,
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

/// The error for a `problem` in choosing the columns. Their names may show that an import went wrong, as when
/// a file with tabs became a single column. The message then gives that cause first, and the problem after
/// it. If the cause is certain and no option is to blame, it gives the cause alone.
pub fn explain(job: &Job<'_>, table: &dyn TableInfo, problem: String, blame: Blame) -> Fault {
    let header = CheckedHeader { job, table, rows: None };
    let found = CHECKS.iter().find_map(|(check, _)| match check {
        Check::Header(check) => check(&header).transpose(),
        _ => None,
    });
    match found {
        Some(Ok(Complaint::Refusal(cause))) if blame == Blame::Table => Fault::Invalid(cause),
        Some(Ok(Complaint::Refusal(cause) | Complaint::Warning(cause))) => {
            Fault::Invalid(format!("{cause}. As it is, {problem}"))
        }
        Some(Err(fault)) => fault,
        None => Fault::Invalid(problem),
    }
}

impl CheckedRows<'_> {
    /// Whether the whole table was read, and no row of it is an edge.
    fn has_no_edge(&self) -> bool {
        self.collected.edges.is_empty() && !self.scan.filtered && self.rules.missing.is_empty()
    }
}

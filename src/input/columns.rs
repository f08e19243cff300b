//! Finds the columns that the options name, and works out the two endpoint columns if they name none.

use super::checks::{self, Blame};
use super::fault::Fault;
use super::options::ReadOptions;
use super::table::names::{is_counter, is_unnamed, member_end, options_literal, squash};
use super::table::pairs::{self, COMMON, ColumnPair, SPECIALIST};
use super::table::{FIRST_ROWS, TableInfo, TableScan};
use super::values::{Value, text};

/// The result of [`guess`].
pub struct Guess {
    pub ends: [usize; 2],
    /// Whether the names say that `ends` are a member and its group, in that order.
    pub is_membership: bool,
    /// Whether a call with no options would read these columns.
    pub is_sure: bool,
}

/// Chooses the two endpoint columns of the table, or the member's and the group's.
pub fn plan_scan<'a>(table: &'a dyn TableInfo, options: &ReadOptions) -> Result<TableScan<'a>, Fault> {
    let ends = match options.ends() {
        [Some(member), Some(group)] if options.is_membership() => {
            [named(table, "member", member)?, named(table, "group", group)?]
        }
        [source, target] => endpoints(table, source, target)?,
    };
    if ends[0] == ends[1] {
        return Err(match options.is_membership() {
            true => fault(table, Blame::Options, "member and group name the same column", ""),
            false => unclear(table, "source and target name the same column"),
        });
    }
    Ok(TableScan { table, ends, named: options.ends() != [None; 2] })
}

/// The columns to read: the two ends, followed by the columns that options name as holding numbers, such as a capacity.
/// See [`ReadOptions::number_columns`].
pub fn to_read(scan: TableScan<'_>, options: &ReadOptions) -> Result<Vec<usize>, Fault> {
    let find = |(option, name): (&str, &str)| {
        let column = named(scan.table, option, name)?;
        // If no option names the ends, they were guessed, and the guess can be wrong. For a table with the columns
        // `(id INTEGER PRIMARY KEY, parent, km)`, it is `parent` and `km`. An option that names `km` as a length shows
        // that mistake.
        if !scan.named && scan.table.columns().len() > 2 && scan.ends.contains(&column) {
            return Err(Fault::Invalid(format!(
                "the option {option} names the column {}, which was taken for an end of each edge; name the two \
                 ends with the options source and target",
                Value::Text(name.as_bytes())
            )));
        }
        Ok(column)
    };
    scan.ends.into_iter().map(Ok).chain(options.number_columns().map(find)).collect()
}

/// The source's column and the target's, given the options `source` and `target`. Either may be left out.
fn endpoints(table: &dyn TableInfo, source: Option<&str>, target: Option<&str>) -> Result<[usize; 2], Fault> {
    let find = |option, name: Option<&str>| name.map(|name| named(table, option, name)).transpose();
    let (source, target) = match (find("source", source)?, find("target", target)?) {
        (Some(a), Some(b)) => return Ok([a, b]),
        incomplete => incomplete,
    };
    let mut candidates = candidates(table)?;
    candidates.retain(|pair| source.or(target).is_none_or(|given| pair.contains(&given)));
    let [[first, second]] = candidates[..] else {
        return Err(unclear(table, "cannot tell which two columns are the endpoints"));
    };
    let is_reversed = match source.or(target) {
        Some(_) => source == Some(second) || target == Some(first),
        None => pairs::are_reversed(&table.columns()[first], &table.columns()[second]),
    };
    Ok(if is_reversed { [second, first] } else { [first, second] })
}

/// The columns that the browser app first offers as the endpoints. Where `endpoints` would refuse to
/// choose, this gives the likeliest pair.
pub fn guess(table: &dyn TableInfo) -> Result<Guess, Fault> {
    let (names, candidates) = (table.columns(), candidates(table)?);
    let is_sure = candidates.len() == 1;
    let [first, second] = if is_sure {
        endpoints(table, None, None)?
    } else {
        let start = usize::from(names.len() > 2 && starts_with_counter(table)?);
        suggestion(table).unwrap_or([start, start + 1])
    };
    let member = names.get(second).and_then(|name| member_end([&names[first], name]));
    let ends = if member == Some(1) { [second, first] } else { [first, second] };
    Ok(Guess { ends, is_membership: member.is_some(), is_sure })
}

/// The column that an option names.
pub fn named(table: &dyn TableInfo, option: &str, name: &str) -> Result<usize, Fault> {
    let (names, name) = (table.columns(), name.as_bytes());
    let exact = names.iter().position(|column| column.eq_ignore_ascii_case(name));
    // An import can leave padding or a byte-order mark in a column's name.
    let padded = || names.iter().position(|column| text::trim(column).eq_ignore_ascii_case(name));
    let problem = || format!("the option {option} names no column: {}", Value::Text(name));
    exact.or_else(padded).ok_or_else(|| fault(table, Blame::Options, &problem(), ""))
}

/// The pairs that could be the endpoints, by the first rule that gives any. `docs/input.md` lists the rules.
fn candidates(table: &dyn TableInfo) -> Result<Vec<[usize; 2]>, Fault> {
    let names = table.columns();
    if names.len() == 2 {
        return Ok(vec![[0, 1]]);
    }
    let common = common_pairs(table);
    if !common.is_empty() {
        return Ok(common);
    }
    let position = |word: &str| names.iter().position(|name| squash(name) == word);
    Ok(match (names.len(), table.integer_key(), position("subject").zip(position("object"))) {
        (3, Some(0), _) => vec![[1, 2]],
        (3, Some(1), _) => vec![[0, 2]],
        (3, Some(_), _) => vec![[0, 1]],
        (_, _, Some((subject, object))) => vec![[subject, object]],
        (3, ..) if starts_with_counter(table)? => vec![[1, 2]],
        _ => specialist_pairs(table),
    })
}

/// The pairs of columns with common names for the two ends of an edge, such as `from` and `to`. A pair counts only if
/// its names leave no doubt that it holds vertices, or if it [`comes_first`] in the table. So in a table that starts
/// with `payer` and `payee`, the columns `from_currency` and `to_currency` are not taken for the endpoints.
fn common_pairs(table: &dyn TableInfo) -> Vec<[usize; 2]> {
    let pairs = COMMON.pairs(table.columns()).into_iter();
    pairs.filter(|pair| pair.holds_vertices || comes_first(table, pair)).map(|pair| pair.columns).collect()
}

/// The pairs of columns whose names follow the convention of some particular field, such as `pre` and `post` for
/// neurons, or `citing` and `cited` for papers. If the names of some pairs leave no doubt that they hold vertices, only
/// those are returned. Otherwise the pairs that come first in the table are returned.
///
/// Names count before position for the sake of tables from record linkage, in which each row compares a left record
/// with a right one. Such a table has many pairs of columns that end in `_l` and `_r`, and the pair that holds the ids,
/// `unique_id_l` and `unique_id_r`, is seldom at its start.
fn specialist_pairs(table: &dyn TableInfo) -> Vec<[usize; 2]> {
    let pairs = SPECIALIST.pairs(table.columns());
    let has_sure_pair = pairs.iter().any(|pair| pair.holds_vertices);
    let is_likely =
        |pair: &&ColumnPair| if has_sure_pair { pair.holds_vertices } else { comes_first(table, pair) };
    pairs.iter().filter(is_likely).map(|pair| pair.columns).collect()
}

/// Whether the pair starts in the first two columns, not counting an INTEGER PRIMARY KEY.
fn comes_first(table: &dyn TableInfo, pair: &ColumnPair) -> bool {
    let (key, start) = (table.integer_key(), pair.columns[0].min(pair.columns[1]));
    (0..start).filter(|&column| Some(column) != key).count() < 2
}

/// Whether the first column numbers the rows, as it does in a file that pandas or R wrote.
fn starts_with_counter(table: &dyn TableInfo) -> Result<bool, Fault> {
    let name = &table.columns()[0];
    let unnamed = is_unnamed(name) || name.is_empty();
    if !unnamed && !is_counter(name) {
        return Ok(false);
    }
    let as_number = |value| match value {
        Value::Text(text) => text::spelled_number(text),
        other => Some(other),
    };
    let cells = table.first_rows(&[0], FIRST_ROWS)?;
    let numbers: Vec<_> = cells.iter().map(as_number).collect();
    let is_new_integer =
        |i: usize| matches!(numbers[i], Some(Value::Integer(_))) && !numbers[..i].contains(&numbers[i]);
    // If the column has no name, a single row is too little evidence that it numbers the rows.
    Ok((0..numbers.len()).all(is_new_integer) && (!unnamed || numbers.len() > 1))
}

/// The two columns to suggest when the rules do not settle on one pair.
fn suggestion(table: &dyn TableInfo) -> Option<[usize; 2]> {
    let names = table.columns();
    let follow_an_id =
        names.len() == 3 && (is_unnamed(&names[0]) || is_counter(&names[0]) || squash(&names[0]) == "id");
    let sure_pair = COMMON.pairs(names).into_iter().find(|pair| pair.holds_vertices);
    let likeliest = sure_pair.map(|pair| pair.columns).or_else(|| common_pairs(table).first().copied());
    likeliest.or(follow_an_id.then_some([1, 2]))
}

/// The error that asks the user to name the endpoints. It suggests two columns only if their names give grounds.
fn unclear(table: &dyn TableInfo, problem: &str) -> Fault {
    let names = table.columns();
    let suggested = match suggestion(table) {
        Some(pair) => pair.map(|column| &names[column][..]),
        None => ["…".as_bytes(); 2],
    };
    let advice = format!(
        "; name two in the options, as in {}, or with member and group if each row puts a member in a group",
        options_literal(["source", "target"], suggested)
    );
    fault(table, Blame::Table, problem, &advice)
}

/// An error that states the problem, lists the columns, and ends with the advice. If the columns' names show that
/// an import went wrong, the error starts with that.
fn fault(table: &dyn TableInfo, blame: Blame, problem: &str, advice: &str) -> Fault {
    let names = table.columns();
    let listed: Vec<String> = names.iter().take(40).map(|name| Value::Text(name).to_string()).collect();
    let more = if names.len() > listed.len() { ", …" } else { "" };
    let message = format!("{problem}; {} has the columns {}{more}{advice}", table.name(), listed.join(", "));
    checks::explain(table, message, blame)
}

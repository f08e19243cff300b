//! Checks of the columns' names. The shell's `.import` takes them from the first line of a file, so they show when
//! that line was something else: a comment, a title, or the first edge.

use super::{CheckResult, CheckedHeader, CheckedRows, Complaint};
use crate::input::table::FIRST_ROWS;
use crate::input::table::names::{is_unnamed, member_end, options_literal};
use crate::input::table::pairs::{COMMON, ColumnPair, are_details, common_stem};
use crate::input::{Fault, Value, text};

impl CheckedRows<'_> {
    /// Whether the second endpoint was guessed to be a column whose header cell was empty.
    fn has_unnamed_end(&self) -> bool {
        !self.scan.named && is_unnamed(self.scan.names()[1])
    }
}

impl CheckedHeader<'_> {
    fn first_name(&self) -> &[u8] {
        self.table.columns().first().map_or(&[], |name| text::trim(name))
    }

    /// Whether the read itself gives cause for doubt: the endpoints could not be chosen, no row is an edge, or the
    /// second endpoint was guessed to be a column with no name.
    fn went_badly(&self) -> bool {
        self.rows.is_none_or(|rows| rows.has_no_edge() || rows.has_unnamed_end())
    }

    /// The complaint that the first line of a file was no header. If the endpoints could be chosen, it is a refusal
    /// when `.import` made the table. If they could not, it is a refusal when the table has only one column. Otherwise
    /// it is a warning.
    fn bad_first_line(&self, message: &str) -> CheckResult {
        let certain =
            if self.rows.is_some() { self.table.was_imported()? } else { self.table.columns().len() == 1 };
        Ok(Some(Complaint::new(certain, message.to_owned())))
    }
}

/// Finds UTF-16's byte-order mark at the start of the first column's name.
pub fn utf16(header: &CheckedHeader<'_>) -> CheckResult {
    let message = "the file seems to be UTF-16: save it as UTF-8, and import it again";
    let has_mark = matches!(header.first_name(), [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    Ok(has_mark.then(|| Complaint::new(header.went_badly(), message.to_owned())))
}

/// Finds a file whose lines end in a carriage return alone. `.import` takes all of such a file for its header.
pub fn bare_returns(header: &CheckedHeader<'_>) -> CheckResult {
    let message = "the file's lines seem to end in a bare carriage return: save it with other line ends, \
                   and import it again";
    let has_one = |name: &Vec<u8>| name.windows(2).any(|pair| pair[0] == b'\r' && pair[1] != b'\n');
    let found = header.table.columns().iter().any(has_one) && header.went_badly();
    Ok(found.then(|| Complaint::Refusal(message.to_owned())))
}

/// Finds a first line that is a comment, which starts with `#` or `%`. A real header can start that way too, as in
/// `#node1, node2`, so this complains only if the read [went badly](CheckedHeader::went_badly). It also keeps quiet if
/// the endpoints could not be chosen but the names include a conventional pair, such as `src` and `dst`.
pub fn comment(header: &CheckedHeader<'_>) -> CheckResult {
    let is_header = || !COMMON.pairs(header.table.columns()).is_empty() && header.rows.is_none();
    if !matches!(header.first_name(), [b'#' | b'%', ..]) || !header.went_badly() || is_header() {
        return Ok(None);
    }
    header.bad_first_line(
        "the first line seems to be a comment: import again with --skip and the right .separator",
    )
}

/// Refuses a table of one column, which is what the wrong separator gives.
pub fn one_column(header: &CheckedHeader<'_>) -> CheckResult {
    let [name] = header.table.columns() else { return Ok(None) };
    Ok(Some(Complaint::Refusal(format!(
        "{} has only one column, {}, and an edge needs two; if it was imported, the separator was probably \
         wrong, or a title line came first: import again with the right .separator, and --skip for each \
         title line",
        header.table.name(),
        Value::Text(name)
    ))))
}

/// Finds a title above the header. A spreadsheet pads a title with empty cells, which become columns with no name.
pub fn title(header: &CheckedHeader<'_>) -> CheckResult {
    let names = header.table.columns();
    let is_padded = match header.rows {
        Some(rows) => rows.has_unnamed_end(),
        None => 2 * names.iter().skip(1).filter(|name| is_unnamed(name)).count() >= names.len(),
    };
    if !is_padded {
        return Ok(None);
    }
    header.bad_first_line(
        "the first line has an empty cell, as a title would: import again with --skip for each title line, \
         or name the columns with the options source and target",
    )
}

/// Finds a file that had no header, and so lost its first edge to the names of the columns.
pub fn names_are_data(header: &CheckedHeader<'_>) -> CheckResult {
    let (names, certain) = match header.rows {
        Some(rows) if rows.scan.named => return Ok(None),
        Some(rows) => match weigh_endpoint_names(rows)? {
            Some(certain) => (rows.scan.names(), certain),
            None => return Ok(None),
        },
        None => match header.table.columns() {
            [a, b, ..] if first_names_are_data(header)? => ([&a[..], b], true),
            _ => return Ok(None),
        },
    };
    let [a, b] = names.map(Value::Text);
    Ok(Some(Complaint::new(
        certain,
        format!(
            "the header line seems to be missing: the column names {a} and {b} look like an edge; create \
             the table first and import again, or confirm the names with the options source and target"
        ),
    )))
}

/// Returns `Some(true)` if the endpoints' names are surely an edge, `Some(false)` if they may be, and `None` if nothing
/// suggests it. A name looks like data if it is a number or is also a vertex.
fn weigh_endpoint_names(rows: &CheckedRows<'_>) -> Result<Option<bool>, Fault> {
    let names = rows.scan.names().map(text::trim);
    // pandas calls unnamed columns 0 and 1, and by default writes a column of row numbers before them. So if a column
    // comes before these two, they are a real header.
    let by_pandas = names == [b"0", b"1"];
    if by_pandas && rows.scan.ends[0] > 0 {
        return Ok(None);
    }
    let is_vertex = |name: &[u8]| rows.collected.vertices.find_text(name).is_some();
    let like_data = names.iter().filter(|name| is_number(name) || is_vertex(name)).count();
    let is_conventional = common_stem(names[0], names[1]).is_some();
    if like_data == 0 || (like_data == 1 && is_conventional) {
        return Ok(None);
    }
    if rows.scan.table.was_imported()? && !rows.collected.edges.is_empty() {
        return Ok(Some(true));
    }
    Ok((like_data == 2 && !by_pandas && !names.into_iter().all(is_letter)).then_some(false))
}

/// A single letter is weak evidence of data, since small examples use `x` and `y` for both columns and vertices.
fn is_letter(name: &[u8]) -> bool {
    matches!(name, [letter] if letter.is_ascii_alphabetic())
}

/// Whether the header looks like a row, in a table whose endpoints could not be chosen. A name looks like data if it is
/// a number or occurs in the first rows. The header looks like a row if the first two names both look like data and
/// neither is a single letter. It also does if one of the two looks like data and a later name is a number, such as a
/// weight. A header whose numbers run 0, 1, 2 and so on never does, since pandas names columns that way.
fn first_names_are_data(header: &CheckedHeader<'_>) -> Result<bool, Fault> {
    let names = header.table.columns();
    let numbers = names.iter().filter(|name| is_number(name));
    if numbers.clone().zip(0..).all(|(name, i): (_, usize)| *name == i.to_string().as_bytes())
        && numbers.count() > 1
    {
        return Ok(false);
    }
    let below = header.table.first_rows(&[0, 1], FIRST_ROWS)?;
    let like_data = |name: &Vec<u8>| is_number(name) || below.iter().any(|cell| cell == Value::Text(name));
    Ok(names[..2].iter().all(|name| like_data(name) && !is_letter(name))
        || (names[..2].iter().any(like_data) && names[2..].iter().any(|name| is_number(name))))
}

/// Whether a column's name is a number. `.import` renames a second column called `7` to `7_2`, so that counts too.
fn is_number(name: &[u8]) -> bool {
    let mut parts = text::trim(name).splitn(2, |&byte| byte == b'_');
    parts.all(|part| text::number(part).is_some())
}

/// Warns if the endpoints were guessed from a pair of names that need not stand for vertices, and other pairs of
/// columns would do as well. `gene_a` and `gene_b` surely stand for vertices, but `symbol_a` and `symbol_b` may not.
/// BioGRID, for example, identifies the two ends of each link in several ways.
pub fn other_pairs(rows: &CheckedRows<'_>) -> CheckResult {
    let (scan, names) = (rows.scan, rows.scan.table.columns());
    if scan.named || names.len() < 4 {
        return Ok(None);
    }
    let pairs = COMMON.pairs(names);
    let show =
        |pair: [usize; 2]| format!("{} and {}", Value::Text(&names[pair[0]]), Value::Text(&names[pair[1]]));
    let is_other = |&[a, b]: &[usize; 2]| [a, b] != scan.ends && !are_details(&names[a], &names[b]);
    let others: Vec<[usize; 2]> = pairs.iter().map(|pair| pair.columns).filter(is_other).take(8).collect();
    let is_in_doubt = pairs.contains(&ColumnPair { columns: scan.ends, holds_vertices: false });
    Ok((is_in_doubt && !others.is_empty()).then(|| {
        Complaint::Warning(format!(
            "the endpoints were taken from {}, but could also be {}; choose with the options source and target",
            show(scan.ends),
            others.into_iter().map(show).collect::<Vec<_>>().join(", or "),
        ))
    }))
}

/// Warns if a membership table, such as one of which user posted in which thread, seems to be read as edges, so that
/// user 7 and thread 7 become one vertex. The signs are the names of the two columns, or foreign keys to two different
/// tables.
pub fn two_kinds(rows: &CheckedRows<'_>) -> CheckResult {
    let (job, collected, names) = (rows.job, rows.collected, rows.scan.names());
    let member = member_end(names);
    let keys_differ = || -> Result<bool, Fault> {
        let tables = rows.scan.table.referenced_tables(rows.scan.ends)?;
        Ok(matches!(tables, [Some(a), Some(b)] if !a.eq_ignore_ascii_case(&b)))
    };
    if member.is_none() && !keys_differ()? {
        return Ok(None);
    }
    // Bit 0 is set for a value in the first column, and bit 1 for a value in the second.
    let mut sides = job.filled(collected.vertices.values.len(), 0u8)?;
    for &[a, b] in collected.edges.iter() {
        job.tick(1)?;
        sides[a as usize] |= 1;
        sides[b as usize] |= 2;
    }
    let (member, doubt) = member.map_or((0, " or the reverse"), |member| (member, ""));
    Ok(sides.iter().position(|&sides| sides == 3).map(|both| {
        Complaint::Warning(format!(
            "the columns {} and {} seem to hold two kinds of thing, but an id that is in both, such as {}, \
             is one vertex; to join those who share a group, pass {}{doubt}, or pass '{{\"ids\": \
             \"exact\"}}' if they are one kind",
            Value::Text(names[0]),
            Value::Text(names[1]),
            collected.vertices.values.get(both as u32),
            options_literal(["member", "group"], [names[member], names[1 - member]]),
        ))
    }))
}

//! Checks for rows that are not edges: lines of a file that the import did not split into columns, and header or
//! comment lines among the data.

use super::{CheckResult, CheckedRows, Complaint};
use crate::input::table::FIRST_ROWS;
use crate::input::table::pairs::{COMMON, common_stem, may_name_vertices};
use crate::input::{Fault, Value, text};

const COMMENT_MARKS: [&[u8]; 2] = [b"#", b"%"];

/// Complains if the table has rows, but none of them has two endpoints.
pub fn no_edge(rows: &CheckedRows<'_>) -> CheckResult {
    let (collected, names) = (rows.collected, rows.scan.names().map(Value::Text));
    if !collected.edges.is_empty() || collected.rows_read == 0 {
        return Ok(None);
    }
    let half_row = collected.half_row.as_ref().map(|(end, value)| (*end, value.get()));
    let cause = match half_row {
        Some((0, line @ Value::Text(text)))
            if text::trim(text).iter().any(|byte| b",;|\t ".contains(byte)) =>
        {
            format!(
                "one holds {line}; the separator was probably wrong: import again with the right .separator"
            )
        }
        _ => format!(
            "each is blank in {} or {}; name other columns in the options, or import again with the right \
             .separator",
            names[0], names[1]
        ),
    };
    Ok(Some(Complaint::new(
        half_row.is_some() && rows.has_no_edge(),
        format!("no row has two endpoints, and {cause}"),
    )))
}

/// Finds a row that reads as a header or a comment, and whose values occur in no other edge.
///
/// The table is refused if the row is certainly no edge, which is so in these cases:
///
/// - The row repeats the names of the columns, unless a name is very short, such as `u`, or very long.
/// - It occurs once, near the top, and is a comment or a pair such as `source`, `target`.
/// - It is any other pair of words, occurs once, and is the very first row, and all other ids are stored as integers.
///
/// The table is also refused if [`split_comment`] finds comments at its top. In the remaining cases there is a warning.
pub fn header_or_comment(rows: &CheckedRows<'_>) -> CheckResult {
    let collected = rows.collected;
    if collected.vertices.values.byte_count() == 0 {
        return Ok(None);
    }
    let suspects = if collected.edges.len() > 1 { suspects(rows)? } else { Vec::new() };
    let has_mark = COMMENT_MARKS.iter().any(|mark| collected.vertices.find_text(mark).is_some());
    if suspects.is_empty() && !has_mark {
        return Ok(None);
    }
    // The scan may have used an index, so its order does not show which rows are at the top of the table.
    let cells = rows.scan.table.first_rows(&rows.scan.ends, 4 * FIRST_ROWS)?;
    let top = (0..cells.len() as u32 / 2).map(|row| [cells.get(2 * row), cells.get(2 * row + 1)]);
    let top: Vec<[Value<'_>; 2]> =
        top.filter(|row| !row.iter().any(|&cell| text::is_blank(cell))).take(FIRST_ROWS).collect();
    let is_certain = |&(edge, sign): &([u32; 2], StraySign)| {
        let (row, once) = (collected.row(edge), collected.vertices.occurrences[edge[0] as usize] == 1);
        match sign {
            StraySign::RepeatsColumns => true,
            StraySign::Conventional | StraySign::Comment => once && top.contains(&row),
            StraySign::OnlyWords { above_integers } => once && above_integers && top.first() == Some(&row),
        }
    };
    let certain = split_comment(rows, &top).or_else(|| {
        suspects.iter().find(|suspect| is_certain(suspect)).map(|suspect| collected.row(suspect.0))
    });
    Ok(certain.or(suspects.first().map(|suspect| collected.row(suspect.0))).map(|[first, second]| {
        Complaint::new(
            certain.is_some(),
            format!(
                "the row ({first}, {second}) looks like a header or comment line, not an edge; delete it or \
                 import with --skip, or pass the option '{{\"ids\": \"exact\"}}' to keep it"
            ),
        )
    }))
}

/// Why a row does not look like an edge.
#[derive(Clone, Copy)]
enum StraySign {
    /// Its cells are the names of the two endpoint columns.
    RepeatsColumns,
    /// Its first cell is `#` or `%`, alone or followed by a space and more text.
    Comment,
    /// Its cells are common names for endpoints, such as `source` and `target`.
    Conventional,
    /// Its cells are the only two words in a table of numbers. With `above_integers`, those numbers are stored as
    /// integers. If they are stored as text, the words are more likely to be ids too.
    OnlyWords { above_integers: bool },
}

/// The first few edges that share no vertex with the rest of the graph, and read as a header or a comment.
fn suspects(rows: &CheckedRows<'_>) -> Result<Vec<([u32; 2], StraySign)>, Fault> {
    let (collected, mut suspects) = (rows.collected, Vec::<([u32; 2], StraySign)>::new());
    let (first, second) = (&collected.end(0).occurrences, &collected.end(1).occurrences);
    let among_numbers = words_among_numbers(rows)?;
    // An edge that shares no vertex with the rest has two values that occur equally often. That need not be just once,
    // since files that were joined end to end each bring their own header.
    let is_rare = |&&[a, b]: &&[u32; 2]| {
        first[a as usize] == second[b as usize] && first[a as usize] as usize <= FIRST_ROWS
    };
    // Confirming a suspect can take a pass over all the edges, so only a few are tried.
    let mut tries = FIRST_ROWS;
    for stride in collected.edges.chunks(1 << 12) {
        rows.job.tick(stride.len())?;
        for &edge in stride.iter().filter(is_rare) {
            let count = first[edge[0] as usize] as usize;
            let Some(sign) = sign(rows, edge, count, among_numbers) else { continue };
            if tries == 0 || suspects.iter().any(|suspect| suspect.0 == edge) {
                continue;
            }
            tries -= 1;
            rows.job.tick(collected.edges.len())?;
            let stands_apart =
                count == 1 || collected.edges.iter().filter(|&&other| other == edge).count() == count;
            if stands_apart && !(matches!(sign, StraySign::Conventional) && is_in_series(rows, edge)) {
                suspects.push((edge, sign));
            }
        }
    }
    Ok(suspects)
}

/// Why this edge looks like a header or a comment, if it does. Its first value occurs `count` times, and
/// `among_numbers` is the result of [`words_among_numbers`].
fn sign(
    rows: &CheckedRows<'_>,
    edge: [u32; 2],
    count: usize,
    among_numbers: Option<StraySign>,
) -> Option<StraySign> {
    let [Value::Text(start), end] = rows.collected.row(edge) else { return None };
    if count == 1 && matches!(text::trim(start), [b'#' | b'%'] | [b'#' | b'%', b' ', ..]) {
        return Some(StraySign::Comment);
    }
    let Value::Text(end) = end else { return None };
    let row = [start, end].map(text::trim);
    // Very short cells, such as `a` and `b`, are more likely to be vertices than headings.
    if !row.iter().all(|cell| (3..100).contains(&cell.len()) || cell.eq_ignore_ascii_case(b"to")) {
        return None;
    }
    if row.iter().zip(rows.scan.names()).all(|(cell, name)| cell.eq_ignore_ascii_case(name)) {
        return Some(StraySign::RepeatsColumns);
    }
    if count == 1
        && row.into_iter().all(may_name_vertices)
        && common_stem(row[0], row[1]).is_some_and(|stem| COMMON.names_vertices(&stem))
    {
        return Some(StraySign::Conventional);
    }
    among_numbers.filter(|_| row.iter().all(|cell| text::number(cell).is_none()))
}

/// Returns [`StraySign::OnlyWords`] if the table has at least three edges, and all but two of its values are whole
/// numbers.
fn words_among_numbers(rows: &CheckedRows<'_>) -> Result<Option<StraySign>, Fault> {
    let collected = rows.collected;
    let (mut words, mut above_integers) = (0, true);
    let groups = collected.groups.iter().flat_map(|groups| groups.values.iter());
    for value in collected.vertices.values.iter().chain(groups) {
        rows.job.tick(1)?;
        match value {
            Value::Integer(_) => {}
            Value::Text(digits) if digits.iter().all(u8::is_ascii_digit) => above_integers = false,
            _ if words == 2 => return Ok(None),
            _ => words += 1,
        }
    }
    Ok((words == 2 && collected.edges.len() > 2).then_some(StraySign::OnlyWords { above_integers }))
}

/// Whether the edge's two ids have a common stem with which a third id starts too. For example, if `user3` is a vertex,
/// the row `(user1, user2)` is an edge and not a header.
fn is_in_series(rows: &CheckedRows<'_>, edge: [u32; 2]) -> bool {
    let [Value::Text(a), Value::Text(b)] = rows.collected.row(edge) else { return false };
    let stem = common_stem(a, b).unwrap_or_default();
    let values = &rows.collected.vertices.values;
    let continues = |value: &Value<'_>| match value {
        Value::Text(text) => {
            text.get(..stem.len()).is_some_and(|start| start.eq_ignore_ascii_case(stem.as_bytes()))
        }
        _ => false,
    };
    !stem.is_empty() && values.iter().filter(continues).nth(2).is_some()
}

/// The first row, if the table starts with comments such as `# Nodes: 34` that were split at their first space. The
/// mark `#` is then the first cell of each of the top rows, and occurs nowhere else.
fn split_comment<'a>(rows: &CheckedRows<'_>, top: &[[Value<'a>; 2]]) -> Option<[Value<'a>; 2]> {
    let first @ &[Value::Text(mark), _] = top.first()? else { return None };
    let vertices = &rows.collected.vertices;
    let count = vertices.occurrences[vertices.find_text(mark).filter(|_| COMMENT_MARKS.contains(&mark))?];
    (top.iter().take_while(|row| row[0] == first[0]).count() == count as usize).then_some(*first)
}

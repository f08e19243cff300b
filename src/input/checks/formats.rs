//! Files that hold a graph, but not as a list of edges.

use super::{CheckedRows, Finding, Header, Verdict};
use crate::input::table::FIRST_ROWS;
use crate::input::table::names::squash;
use crate::input::table::pairs::{COMMON, common_stem, have_end_words};
use crate::input::{Value, text};

/// The link types that Cytoscape's manual suggests for SIF.
const LINK_TYPES: [&[u8]; 8] = [b"pp", b"pd", b"pr", b"rc", b"cr", b"gl", b"pm", b"mp"];

pub fn pajek(header: &Header<'_>) -> Verdict {
    let is_section = |cell: &[u8]| {
        let Some(line) = text::trim(cell).strip_prefix(b"*") else { return false };
        let word = line.split(u8::is_ascii_whitespace).next().unwrap_or(line);
        ["vertices", "edges", "arcs", "network"]
            .iter()
            .any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
    };
    let in_header = header.table.columns().first().is_some_and(|name| is_section(name));
    let opens = |value: Value<'_>| matches!(value, Value::Text(cell) if is_section(cell));
    let found = match header.rows {
        _ if in_header => true,
        Some(rows) => {
            let (vertices, half_row) = (&rows.reading.vertices, &rows.reading.half_row);
            half_row.as_ref().is_some_and(|(_, cell)| opens(cell.get()))
                || (vertices.survey.may_start_with(b'*') && vertices.values.iter().any(opens))
        }
        None => false,
    };
    let message = "the table seems to hold a Pajek file, whose lines under *Vertices are labels and not \
                   edges; read only those under *Edges or *Arcs, as the recipe sql/import-pajek.sql does";
    let certain = header.rows.is_none_or(|rows| rows.has_no_edge() || (in_header && !rows.scan.named));
    Ok(found.then(|| Finding::new(certain, message.to_owned())))
}

/// As many rows as columns, perhaps after a column of labels, and nothing but numbers in them.
pub fn matrix(header: &Header<'_>) -> Verdict {
    let names = header.table.columns();
    let could_be = |rows: &CheckedRows<'_>| {
        let [a, b] = rows.scan.names();
        !rows.scan.named
            && !have_end_words(a, b)
            && matches!(names.len().checked_sub(rows.reading.rows_read), Some(0 | 1))
    };
    if names.len() < 3 || !header.rows.is_none_or(could_be) {
        return Ok(None);
    }
    let all: Vec<usize> = (0..names.len()).collect();
    let cells = header.table.first_rows(header.job, &all, names.len() + 1)?;
    let order = cells.len() / names.len();
    let Some(labels @ (0 | 1)) = names.len().checked_sub(order) else { return Ok(None) };
    let cell = |row: usize, column: usize| cells.get((row * names.len() + column) as u32);
    let entry = |row: usize, column: usize| match cell(row, labels + column) {
        blank if text::is_blank(blank) => Some(Value::Integer(0)),
        Value::Text(text) => text::number(text::trim(text)),
        number => Some(number.simplified()),
    };
    let (mut binary, mut symmetric) = (true, true);
    for (row, column) in (0..order).flat_map(|row| (0..order).map(move |column| (row, column))) {
        header.job.tick(8)?;
        let Some(number) = entry(row, column) else { return Ok(None) };
        binary &= matches!(number, Value::Integer(0 | 1));
        symmetric &= Some(number) == entry(column, row) && (row != column || Some(number) == entry(0, 0));
    }
    // Two edges from pandas, under the names 0 and 1, have such labels too.
    let is_labelled = labels == 1
        && (order > 2 || names[1] != b"0")
        && (0..order).all(|row| cell(row, 0).label().as_bytes() == names[row + 1]);
    let no_loops = (0..order).all(|row| entry(row, row) == Some(Value::Integer(0)));
    let message = format!(
        "{} seems to be an adjacency matrix, not a list of edges; turn it into one as the recipe \
         sql/import-matrix.sql does, or name the columns with the options source and target",
        header.table.name()
    );
    // A few edges with weights can show a sign by chance, so the names count as one more.
    let names_fit = header.rows.is_none_or(starts_a_series);
    let signs = [binary, symmetric, no_loops].into_iter().filter(|&sign| sign && order > 2).count();
    let certain = is_labelled || (names_fit && signs > 1);
    Ok((certain || signs + usize::from(names_fit) > 1).then(|| Finding::new(certain, message)))
}

/// Whether the endpoints are an `A` and a `B` that a `C` follows.
fn starts_a_series(rows: &CheckedRows<'_>) -> bool {
    let second = squash(rows.scan.names()[1]);
    let third = second.strip_suffix('b').map(|stem| format!("{stem}c"));
    third.is_some_and(|third| rows.scan.table.columns().iter().any(|name| squash(name) == third))
}

/// In Cytoscape's SIF the second column is the type of the link, and the other end comes third.
pub fn sif(rows: &CheckedRows<'_>) -> Verdict {
    const MOST_TYPES: usize = 8;
    let (scan, values, [a, b]) = (rows.scan, &rows.reading.vertices.values, rows.scan.names());
    if scan.named || scan.ends != [0, 1] || values.bytes() == 0 {
        return Ok(None);
    }
    let mut types = Vec::new();
    for &[source, kind] in rows.reading.edges.iter() {
        rows.job.tick(types.len())?;
        if !types.contains(&kind) {
            types.push(kind);
        }
        if types.len() > MOST_TYPES || types.contains(&source) {
            return Ok(None);
        }
    }
    let types: Vec<Value<'_>> = types.into_iter().map(|kind| values.get(kind)).collect();
    let mut found = types.iter().all(|&kind| LINK_TYPES.map(Value::Text).contains(&kind));
    if !found
        && scan.table.columns().len() > 2
        && !have_end_words(a, b)
        && common_stem(a, b).is_none_or(|stem| !COMMON.names_vertices(&stem) || stem.is_empty())
        && types.iter().all(|kind| matches!(kind, Value::Text(_)))
    {
        let third = scan.table.first_rows(rows.job, &[2], FIRST_ROWS)?;
        found = third.iter().any(|cell| !types.contains(&cell) && values.iter().any(|value| value == cell));
    }
    Ok(types.first().filter(|_| found).map(|kind| {
        Finding::Warning(format!(
            "the column {} seems to hold types of link, such as {kind}, as in a SIF file, but was read as \
             an endpoint; name the first and third columns with the options source and target, or see the \
             recipe sql/import-sif.sql",
            Value::Text(b)
        ))
    }))
}

//! Checks for files that hold a graph, but not as a list of edges.

use super::{CheckResult, CheckedHeader, CheckedRows, Complaint};
use crate::input::ids::Ids;
use crate::input::table::FIRST_ROWS;
use crate::input::table::names::{is_one_of, squash};
use crate::input::table::pairs::{COMMON, common_stem, have_end_words};
use crate::input::{Fault, Value, setting, text};

/// The link types that Cytoscape's manual suggests for SIF.
const LINK_TYPES: [&[u8]; 8] = [b"pp", b"pd", b"pr", b"rc", b"cr", b"gl", b"pm", b"mp"];

/// Finds the headings of a Pajek file, such as `*Vertices 34`, in the header or among the rows. With `"ids": "exact"`,
/// a cell that was read as a vertex is never taken for a heading, since a vertex may really have such a name.
pub fn pajek(header: &CheckedHeader<'_>) -> CheckResult {
    let is_section = |cell: &[u8]| {
        let Some(line) = text::trim(cell).strip_prefix(b"*") else { return false };
        let word = line.split(u8::is_ascii_whitespace).next().unwrap_or(line);
        is_one_of(&String::from_utf8_lossy(word).to_ascii_lowercase(), "vertices edges arcs network")
    };
    let in_header = header.table.columns().first().is_some_and(|name| is_section(name));
    let opens = |value: Value<'_>| matches!(value, Value::Text(cell) if is_section(cell));
    let is_in_rows = |rows: &CheckedRows<'_>| {
        let (vertices, half_row) = (&rows.collected.vertices, &rows.collected.half_row);
        let may_be_vertex = rows.options.ids != Ids::Exact && vertices.survey.may_start_with(b'*');
        half_row.iter().any(|(_, cell)| opens(cell.get()))
            || (may_be_vertex && vertices.values.iter().any(opens))
    };
    let found = in_header || header.rows.is_some_and(is_in_rows);
    let message = "the table seems to hold a Pajek file, whose lines under *Vertices are labels and not \
                   edges; read only those under *Edges or *Arcs, as the recipe sql/import-pajek.sql does";
    let certain = header.rows.is_none_or(|rows| rows.has_no_edge() || (in_header && !rows.scan.named));
    Ok(found.then(|| Complaint::new(certain, message.to_owned())))
}

/// Finds an adjacency matrix: a square of numbers, perhaps after a column of labels.
pub fn matrix(header: &CheckedHeader<'_>) -> CheckResult {
    let could_be_square = |rows: &CheckedRows<'_>| {
        let ([a, b], width) = (rows.scan.names(), header.table.columns().len());
        !rows.scan.named
            && !have_end_words(a, b)
            && matches!(width.checked_sub(rows.collected.rows_read), Some(0 | 1))
    };
    if header.table.columns().len() < 3 || !header.rows.is_none_or(could_be_square) {
        return Ok(None);
    }
    let Some(Square { is_labelled, signs }) = read_square(header)? else { return Ok(None) };
    let message = format!(
        "{} seems to be an adjacency matrix, not a list of edges; turn it into one as the recipe \
         sql/import-matrix.sql does, or name the columns with the options source and target",
        header.table.name()
    );
    // A list of three edges with weights is square too, and can show one of the `signs` of a matrix by chance. So the
    // columns' names are evidence as well: they fit a matrix if no endpoints could be chosen, or if they run A, B, C.
    let names_fit = header.rows.is_none_or(starts_a_series);
    let certain = is_labelled || (names_fit && signs > 1);
    Ok((certain || signs + usize::from(names_fit) > 1).then(|| Complaint::new(certain, message)))
}

/// How much a square table of numbers looks like an adjacency matrix.
struct Square {
    /// Whether the first column repeats the names of the other columns.
    is_labelled: bool,
    /// How many of these hold: every entry is 0 or 1, the square is symmetric with the same number all along its
    /// diagonal, and the diagonal is 0. None of them counts in a square with fewer than three rows.
    signs: usize,
}

/// Returns `None` unless the table is a square of numbers, with or without a first column of labels.
fn read_square(header: &CheckedHeader<'_>) -> Result<Option<Square>, Fault> {
    let names = header.table.columns();
    let all: Vec<usize> = (0..names.len()).collect();
    let cells = header.table.first_rows(&all, names.len() + 1)?;
    let order = cells.len() / names.len();
    let Some(label_columns @ (0 | 1)) = names.len().checked_sub(order) else { return Ok(None) };
    let cell = |row: usize, column: usize| cells.get((row * names.len() + column) as u32);
    let entry = |row: usize, column: usize| match cell(row, label_columns + column) {
        blank if text::is_blank(blank) => Some(Value::Integer(0)),
        other => setting::number(other),
    };
    let (mut binary, mut symmetric) = (true, true);
    for (row, column) in (0..order).flat_map(|row| (0..order).map(move |column| (row, column))) {
        header.table.job().tick(8)?;
        let Some(number) = entry(row, column) else { return Ok(None) };
        binary &= matches!(number, Value::Integer(0 | 1));
        symmetric &= Some(number) == entry(column, row) && (row != column || Some(number) == entry(0, 0));
    }
    let no_loops = (0..order).all(|row| entry(row, row) == Some(Value::Integer(0)));
    // When pandas writes two edges, it numbers both the rows and the columns 0 and 1. That is no matrix.
    let is_labelled = label_columns == 1
        && (order > 2 || names[1] != b"0")
        && (0..order).all(|row| cell(row, 0).label().as_bytes() == names[row + 1]);
    let signs = [binary, symmetric, no_loops].into_iter().filter(|&sign| sign && order > 2).count();
    Ok(Some(Square { is_labelled, signs }))
}

/// Whether the endpoints have names such as `A` and `B`, and another column is called `C`.
fn starts_a_series(rows: &CheckedRows<'_>) -> bool {
    let second = squash(rows.scan.names()[1]);
    let third = second.strip_suffix('b').map(|stem| format!("{stem}c"));
    third.is_some_and(|third| rows.scan.table.columns().iter().any(|name| squash(name) == third))
}

/// Finds Cytoscape's SIF, in which the second column is the type of the link and the other end comes third. The sign is
/// a second column with only a few values, which do not turn up in the first column. In addition, either those values
/// must all be Cytoscape's own types, or the third column must hold an id that was read as a vertex.
pub fn sif(rows: &CheckedRows<'_>) -> CheckResult {
    const MOST_TYPES: usize = 8;
    let (scan, values, [a, b]) = (rows.scan, &rows.collected.vertices.values, rows.scan.names());
    if scan.named || scan.ends != [0, 1] || values.byte_count() == 0 {
        return Ok(None);
    }
    let mut types = Vec::new();
    for &[source, kind] in rows.collected.edges.iter() {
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
        let third = scan.table.first_rows(&[2], FIRST_ROWS)?;
        found = third.iter().any(|cell| !types.contains(&cell) && values.iter().any(|value| value == cell));
    }
    Ok(types.first().filter(|_| found).map(|kind| {
        Complaint::Warning(format!(
            "the column {} seems to hold types of link, such as {kind}, as in a SIF file, but was read as \
             an endpoint; name the first and third columns with the options source and target, or see the \
             recipe sql/import-sif.sql",
            Value::Text(b)
        ))
    }))
}

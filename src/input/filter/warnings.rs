//! Signs that a condition on a column, such as one in the option `where`, does not choose the rows that the user has in
//! mind.

use super::clause::{TestedColumn, number_in};
use super::column_test::ColumnTest;
use crate::input::fault::Fault;
use crate::input::ids::Missing;
use crate::input::table::{Affinity, FIRST_ROWS};
use crate::input::values::{Value, text};

/// Warns if the condition compares a column of numbers with a string such as `"700"`, which is how a web form sends a
/// number. The comparison is then made as text, which can give the wrong rows. The column's numbers may themselves be
/// stored as texts, as they are after a plain `.import`.
pub fn numbers_as_text(tested: TestedColumn<'_>) -> Result<Option<String>, Fault> {
    let TestedColumn { table, column, affinity, condition } = tested;
    let spells_number = |value: &Value<'_>| number_in(*value).is_some();
    let mut bounds = condition.text_bounds().map(|(_, bound)| bound.get()).filter(spells_number);
    let compared = condition.comparisons.iter().map(|(_, value)| value);
    let mut strings = condition.listed().chain(compared).map(|value| value.get()).filter(spells_number);
    if strings.clone().next().is_none() {
        return Ok(None);
    }

    let cells = table.first_rows(&[column], FIRST_ROWS)?;
    let has_integers =
        affinity == Affinity::Integer || cells.iter().any(|cell| matches!(cell, Value::Integer(_)));
    let has_reals = affinity == Affinity::Real || cells.iter().any(|cell| matches!(cell, Value::Real(_)));
    let misleads =
        |&bound: &Value<'_>| has_integers || has_reals || cells.iter().any(|cell| orders_differ(cell, bound));
    // "7" is the text of the integer 7, so a test for equality works. "07" and "7.0" are the text of no integer.
    let is_unlike_integer =
        |string: Value<'_>| number_in(string).is_some_and(|n| n.label() != string.label());
    let misses = |&string: &Value<'_>| has_reals || (has_integers && is_unlike_integer(string));
    let (string, consequence) = match (bounds.find(misleads), strings.find(misses)) {
        (Some(bound), _) => (bound, "10 comes before 9"),
        (None, Some(string)) => (string, "1 and 1.0 differ"),
        (None, None) => return Ok(None),
    };
    Ok(Some(format!(
        "the option {} compares the numbers in {} with the string {string} as text, in which {consequence}; pass a \
         number, as CAST(… AS REAL) gives",
        condition.option,
        condition.column_name(),
    )))
}

/// Whether two texts spell numbers, but sort in the opposite order to those numbers. `'1000'` and `'700'` do,
/// whereas `'1999'` and `'2020'` do not.
fn orders_differ(a: Value<'_>, b: Value<'_>) -> bool {
    let real = |value| number_in(value)?.real();
    real(a).zip(real(b)).is_some_and(|(x, y)| x != y && (x < y) != (a.label() < b.label()))
}

/// Warns if an ISO date is compared with cells that do not sort in the same way, such as `31/12/2020`, a Unix time, or
/// a date with a space in front.
pub fn other_dates(tested: TestedColumn<'_>, missing: &Missing) -> Result<Option<String>, Fault> {
    /// All the dates in a column have the same form, so a few rows show it.
    const SAMPLE: usize = 4;
    let TestedColumn { table, column, condition, .. } = tested;
    let Some((_, bound)) = condition.text_bounds().find(|(_, bound)| is_iso_date(bound.get())) else {
        return Ok(None);
    };
    for cell in table.first_rows(&[column], SAMPLE)?.iter() {
        if !is_iso_date(cell) && !missing.is_absent(cell)? {
            return Ok(Some(format!(
                "the column {} holds {cell}, which the option {} compares with the date {} as text; write both in \
                 one form that sorts, or list it in the option missing",
                condition.column_name(),
                condition.option,
                bound.get()
            )));
        }
    }
    Ok(None)
}

/// Whether the value is a text that starts with a year and a month, as `2020-12` does.
fn is_iso_date(value: Value<'_>) -> bool {
    let Value::Text(&[a, b, c, d, b'-', e, f, ..]) = value else { return false };
    [a, b, c, d, e, f].iter().all(u8::is_ascii_digit)
}

/// Warns of the rows that were left out only for a blank cell, which often means "no" or 0 to the table's author.
pub fn blank_cells(test: &ColumnTest<'_>) -> Option<String> {
    let rows = test.blank_rows;
    (rows > 0).then(|| {
        format!(
            "the option {} left out {rows} {} only because the column {} is blank there; to keep such rows, list \
             null among the allowed values, as in [0, null], or fill the cells in a view; to confirm leaving them \
             out, add \"!=\": null to the column's tests",
            test.tested.condition.option,
            if rows == 1 { "row" } else { "rows" },
            test.tested.condition.column_name(),
        )
    })
}

/// The warning for when no row passed, unless the table is empty. It shows what the tested columns hold.
pub fn no_row_left(tests: &[ColumnTest<'_>]) -> Result<Option<String>, Fault> {
    const SHOWN: usize = 3;
    let Some(TestedColumn { table, condition, .. }) = tests.first().map(|first| first.tested) else {
        return Ok(None);
    };
    let columns: Vec<usize> = tests.iter().map(|test| test.tested.column).collect();
    let cells = table.first_rows(&columns, FIRST_ROWS)?;
    let describe = |(i, test): (usize, &ColumnTest<'_>)| {
        let mut shown = Vec::new();
        for cell in cells.iter().skip(i).step_by(tests.len()).filter(|&cell| !text::is_blank(cell)) {
            let example = match number_in(cell).filter(|_| test.tested.condition.wants_numbers()) {
                Some(number) => format!("{cell} (read as {number})"),
                None => cell.to_string(),
            };
            if shown.len() < SHOWN && !shown.contains(&example) {
                shown.push(example);
            }
        }
        let name = test.tested.condition.column_name();
        if shown.is_empty() {
            format!("{name} is blank in the first rows")
        } else {
            format!("{name} holds values such as {}", shown.join(", "))
        }
    };
    Ok((cells.len() > 0).then(|| {
        format!(
            "no row of {} passes the option {}; compare its tests with the cells: {}",
            table.name(),
            condition.option,
            tests.iter().enumerate().map(describe).collect::<Vec<_>>().join("; ")
        )
    }))
}

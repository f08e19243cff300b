//! Writes a condition as SQL that means the same whatever the column's affinity, and can still use an index.
//!
//! In the pieces of SQL in this file, `@` stands for the column. Values never go into the text: each is a
//! parameter, `?`.

use crate::input::fault::Fault;
use crate::input::options::condition::{Condition, is_number, is_text};
use crate::input::table::{Affinity, TableInfo};
use crate::input::values::{INVISIBLE, Owned, Value, text};

/// A number. The cast makes SQLite compare a cell such as `'700'` as a number too, even in a TEXT column.
const NUMBER: &str = "CAST(? AS NUMERIC)";

/// True of every blob, and of every text that does not spell a number, since those sort after all numbers. SQLite reads
/// `9e999` as infinity.
const IS_NO_NUMBER: &str = "@ > CAST(9e999 AS REAL)";

/// Some SQL, with the values of its parameters in order.
#[derive(Default)]
pub struct BoundSql {
    pub text: Vec<u8>,
    pub values: Vec<Owned>,
}

impl BoundSql {
    pub fn column(table: &dyn TableInfo, column: usize) -> BoundSql {
        BoundSql { text: table.column_sql(column), values: Vec::new() }
    }

    /// The parts with `separator` between them and `opening` before them, or nothing if there are no parts.
    pub fn join(opening: &str, separator: &str, parts: Vec<BoundSql>) -> BoundSql {
        let mut whole = BoundSql::default();
        for (i, part) in parts.into_iter().enumerate() {
            whole.text.extend(if i == 0 { opening } else { separator }.bytes().chain(part.text));
            whole.values.extend(part.values);
        }
        whole
    }
}

/// The number that SQLite would convert a text to, if the value is such a text.
pub fn number_in(value: Value<'_>) -> Option<Value<'static>> {
    let Value::Text(text) = value else { return None };
    text::number(text.trim_ascii())
}

/// A column of a table, and the condition on it.
#[derive(Clone, Copy)]
pub struct TestedColumn<'a> {
    pub table: &'a dyn TableInfo,
    pub column: usize,
    pub affinity: Affinity,
    pub condition: &'a Condition,
}

/// The methods that write a piece of SQL append the values of its parameters to `values`. So pieces must be joined in
/// the order in which they were made.
impl TestedColumn<'_> {
    /// An expression that is true if the cell passes the condition. It is also true of some cells that SQL cannot
    /// judge, such as `'n/a'` where a number is wanted. With `or_blank`, it is true of blank cells too, so that the
    /// caller can count them. That may miss a blank text that starts with a character outside ASCII, such as a no-break
    /// space.
    pub fn sql(self, or_blank: bool) -> Result<BoundSql, Fault> {
        let (condition, mut terms, mut values) = (self.condition, Vec::new(), Vec::new());
        if condition.wants_numbers() {
            terms.push(self.number_tests(&mut values)?);
        }
        if condition.allowed.is_some() && !condition.lists_numbers() {
            terms.push(self.one_of(&mut values)?);
        }
        terms.extend(self.text_comparisons(&mut values));
        if condition.excludes_blanks {
            terms.push("@ NOTNULL".to_owned());
        }
        let mut sql = if terms.is_empty() { "1".to_owned() } else { format!("({})", terms.join(") AND (")) };
        if or_blank {
            sql += " OR @ ISNULL";
            // If the condition wants numbers, `number_tests` lets all texts that are no numbers through, blank ones
            // too. Otherwise add a test for blank texts. Its range holds the empty text and those that start with ASCII
            // white space, which spares most cells the call of `trim`.
            if !condition.wants_numbers() {
                sql += &format!(" OR @ < '!' AND @ >= '' AND {}", is_all_padding());
            }
        }
        if let Some(bounds) = self.indexable_bounds(&mut values) {
            let others = if or_blank { "@ < '!' OR @ ISNULL" } else { "@ < ''" };
            sql = format!("({sql}) AND ({bounds} OR {others})");
        }
        let column = self.table.column_sql(self.column);
        let text = format!("({sql})").split('@').map(str::as_bytes).collect::<Vec<_>>().join(&column[..]);
        Ok(BoundSql { text, values })
    }

    /// The tests against numbers. Cells that are no numbers pass too, so that they can be reported. They pass `>`, `>=`
    /// and `!=` anyway, since they sort after all numbers. For the other tests, [`IS_NO_NUMBER`] lets them through.
    fn number_tests(self, values: &mut Vec<Owned>) -> Result<String, Fault> {
        let mut terms = Vec::new();
        let mut stops_texts = self.condition.lists_numbers();
        if self.condition.lists_numbers() {
            terms.push(self.one_of(values)?);
        }
        for (operator, number) in self.condition.comparisons.iter().filter(|(_, value)| is_number(value)) {
            let readings = self.readings(number)?;
            let bounds = match *operator {
                ">=" | "<" => &readings[..1],
                ">" | "<=" => &readings[readings.len() - 1..],
                _ => &readings[..],
            };
            terms.extend(bounds.iter().map(|_| format!("@ {operator} {NUMBER}")));
            values.extend_from_slice(bounds);
            stops_texts |= operator.starts_with('<');
        }
        let tests = terms.join(" AND ");
        Ok(if stops_texts { format!("{tests} OR {IS_NO_NUMBER}") } else { tests })
    }

    /// The values that count as equal to a number, in ascending order.
    ///
    /// There is nearly always just one. But for a few decimals, SQLite's parser gives a real that is one bit away from
    /// the nearest real. A cell then holds SQLite's value if it was imported from text, and the nearest if it was
    /// computed or bound as a parameter. Both must match.
    fn readings(&self, number: &Owned) -> Result<Vec<Owned>, Fault> {
        let Value::Real(nearest) = number.get() else { return Ok(vec![number.clone()]) };
        let parsed = self.table.reparse(nearest)?;
        let mut reals = vec![nearest.min(parsed), nearest.max(parsed)];
        reals.dedup();
        Ok(reals.into_iter().map(|real| Owned::Plain(Value::Real(real))).collect())
    }

    fn text_comparisons(self, values: &mut Vec<Owned>) -> Vec<String> {
        let mut terms = Vec::new();
        let cell = if self.affinity == Affinity::Text { "@" } else { "CAST(@ AS TEXT)" };
        for (operator, text) in self.condition.comparisons.iter().filter(|(_, value)| is_text(value)) {
            terms.push(format!("{cell} {operator} ?"));
            values.push(text.clone());
        }
        terms
    }

    /// Repeats the comparisons with a text by `<`, `<=`, `>` or `>=`, in a form that can use an index.
    /// `CAST(@ AS TEXT) >= ?` cannot, so this adds `@ >= ?`. The two agree on cells that are texts, if the bound does
    /// not spell a number. They may differ on cells that are numbers, so the caller must also let those through, with
    /// `@ < ''`.
    fn indexable_bounds(self, values: &mut Vec<Owned>) -> Option<String> {
        let mut bounds = Vec::new();
        for (operator, bound) in self.condition.text_bounds() {
            if self.affinity != Affinity::Text && number_in(bound.get()).is_none() {
                bounds.push(format!("@ {operator} ?"));
                values.push(bound.clone());
            }
        }
        (!bounds.is_empty()).then(|| bounds.join(" AND "))
    }

    /// The test that the cell is one of the allowed values.
    fn one_of(self, values: &mut Vec<Owned>) -> Result<String, Fault> {
        let mut terms = Vec::new();
        let before = values.len();
        for number in self.condition.listed().filter(|value| is_number(value)) {
            values.extend(self.readings(number)?);
        }
        match values.len() - before {
            0 => {}
            1 => terms.push(format!("@ = {NUMBER}")),
            // SQLite ignores a cast on the items of a plain list, but not on the column of a subquery.
            count => terms.push(format!(
                "@ IN (SELECT CAST(column1 AS NUMERIC) FROM (VALUES {}))",
                repeated("(?)", count)
            )),
        }
        let texts: Vec<Owned> = self.condition.listed().filter(|value| is_text(value)).cloned().collect();
        if !texts.is_empty() {
            terms.push(one_of_texts(&texts, values));
        }
        if self.condition.lists_null() {
            // A blank text is empty or starts with ASCII white space, and so sorts before `'!'`, or else it starts with
            // an invisible character from U+00A0 up. (`x''` sorts after all texts.) These two ranges let SQLite use an
            // index, and spare most cells the call of `trim`.
            let padding = is_all_padding();
            terms.push(format!(
                "@ ISNULL OR @ < '!' AND @ >= '' AND {padding} OR @ >= '\u{a0}' AND @ < x'' AND {padding}"
            ));
        }
        Ok(if terms.is_empty() { "0".to_owned() } else { format!("({})", terms.join(" OR ")) })
    }
}

/// The test that the cell is one of `texts`. The string `"7"` must also match a cell that holds the number 7, but
/// `"07"` must not. So the `IN` list also gets the numbers that the strings spell, and a second test compares each
/// match as text.
fn one_of_texts(texts: &[Owned], values: &mut Vec<Owned>) -> String {
    let numbers: Vec<_> = texts.iter().filter_map(|text| number_in(text.get())).map(Owned::Plain).collect();
    let mut test = format!("@ IN ({})", repeated("?", texts.len() + numbers.len()));
    values.extend(texts.iter().chain(&numbers).cloned());
    if !numbers.is_empty() {
        test += &format!(" AND CAST(@ AS TEXT) IN ({})", repeated("?", texts.len()));
        values.extend_from_slice(texts);
    }
    test
}

fn repeated(item: &str, count: usize) -> String {
    vec![item; count].join(", ")
}

/// The same test of a text as [`text::is_blank`], in SQL.
fn is_all_padding() -> String {
    format!("trim(@, ' \t\n\x0c\r{}') = ''", String::from_iter(INVISIBLE))
}

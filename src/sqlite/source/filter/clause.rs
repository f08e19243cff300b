//! Writes conditions as SQL that means the same whatever a column's affinity, and can still use an index.

use super::condition::{Condition, is_number, is_text};
use crate::input::{Owned, Value, text};
use crate::job::Result;

/// Compared with this, a cell that spells a number is converted to one. Only an index on a numeric column
/// applies.
const NUMBER: &str = "CAST(? AS NUMERIC)";

/// What SQLite does to a value that is compared with a column.
#[derive(Clone, Copy, PartialEq)]
pub enum Affinity {
    /// It becomes text.
    Text,
    /// A text that spells a number becomes one, and the column is meant for numbers.
    Number,
    /// It may be converted or not: the column is a DATE, has no type, or is an expression.
    Other,
}

impl Affinity {
    pub fn of(declared: &[u8]) -> Affinity {
        let declared = String::from_utf8_lossy(declared).to_ascii_uppercase();
        let has = |words: &[&str]| words.iter().any(|word| declared.contains(word));
        if has(&["CHAR", "CLOB", "TEXT"]) && !has(&["INT"]) {
            Affinity::Text
        } else if has(&["INT", "REAL", "FLOA", "DOUB", "NUM", "DEC"]) {
            Affinity::Number
        } else {
            Affinity::Other
        }
    }
}

/// The number that SQLite would convert a text to.
pub fn number_in(value: Value<'_>) -> Option<Value<'static>> {
    let Value::Text(text) = value else { return None };
    text::number(text.trim_ascii())
}

/// A `WHERE` clause, or nothing, with the values of its parameters.
#[derive(Default)]
pub struct Clause {
    pub sql: Vec<u8>,
    pub values: Vec<Owned>,
}

impl Clause {
    /// `column` is SQL. Below, `@` stands for it, and each term takes its values in the order of its marks.
    pub fn add(&mut self, column: &[u8], affinity: Affinity, condition: &Condition) -> Result<()> {
        let mut terms = Vec::new();
        if let Some(allowed) = condition.allowed.as_ref().filter(|_| !condition.lists_numbers()) {
            terms.push(self.one_of(allowed)?);
        }
        if condition.wants_numbers() {
            if affinity == Affinity::Number {
                terms.extend(self.quick_refusals(condition)?);
            }
            terms.push(self.numeric(condition)?);
        }
        for (sign, value) in condition.comparisons.iter().filter(|(_, value)| !is_number(value)) {
            terms.push(match affinity {
                _ if !is_text(value) => "@ NOTNULL".to_owned(),
                Affinity::Text => format!("@ {sign} ?"),
                _ => format!("CAST(@ AS TEXT) {sign} ?"),
            });
            self.values.extend(Some(value).filter(|value| is_text(value)).cloned());
        }
        // The cast rules out an index, so say it again without, where no conversion can change the outcome.
        // Numbers sort before the empty text.
        let safe = condition
            .text_bounds()
            .filter(|(_, bound)| affinity != Affinity::Text && number_in(bound.get()).is_none());
        let hints: Vec<String> = safe.clone().map(|(sign, _)| format!("@ {sign} ?")).collect();
        if !hints.is_empty() {
            self.values.extend(safe.map(|(_, bound)| bound.clone()));
            terms.push(format!("{} OR @ < ''", hints.join(" AND ")));
        }
        for term in terms {
            self.sql.extend(if self.sql.is_empty() { &b" WHERE ("[..] } else { b" AND (" });
            self.sql.extend(term.split('@').map(str::as_bytes).collect::<Vec<_>>().join(column));
            self.sql.push(b')');
        }
        Ok(())
    }

    /// Terms that turn away most numbers outside a range, as fast as the plain comparisons would. They stand
    /// behind a `NOT`, so that the choice of an index is left to the exact term.
    fn quick_refusals(&mut self, condition: &Condition) -> Result<Vec<String>> {
        let bounds = condition.comparisons.iter().filter(|(_, value)| is_number(value));
        let mut terms = Vec::new();
        for (sign, number) in bounds.clone().filter(|_| bounds.clone().any(|(sign, _)| sign.starts_with('<')))
        {
            let above = format!("@ NOT BETWEEN {NUMBER} AND CAST({} AS NUMERIC)", i64::MAX);
            let (term, number) = match (*sign, number.get()) {
                (">" | ">=", _) => (format!("NOT @ < {NUMBER}"), number.clone()),
                ("<", _) => (above, number.clone()),
                ("<=", Value::Integer(most)) if most < i64::MAX => {
                    (above, Owned::Plain(Value::Integer(most + 1)))
                }
                _ => continue,
            };
            terms.push(term);
            self.bind_number(&number)?;
        }
        Ok(terms)
    }

    /// The tests against numbers. Texts and blobs pass too, to be looked at one by one.
    fn numeric(&mut self, condition: &Condition) -> Result<String> {
        let listed = condition.allowed.as_ref().filter(|_| condition.lists_numbers());
        let mut terms: Vec<String> =
            listed.map(|allowed| self.one_of(allowed)).transpose()?.into_iter().collect();
        let mut passes_text = listed.is_none();
        for (sign, number) in condition.comparisons.iter().filter(|(_, value)| is_number(value)) {
            terms.push(format!("@ {sign} {NUMBER}"));
            self.bind_number(number)?;
            passes_text &= !sign.starts_with('<');
        }
        // They sort after every number.
        Ok(terms.join(" AND ") + if passes_text { "" } else { " OR @ > CAST(9e999 AS REAL)" })
    }

    fn one_of(&mut self, allowed: &[Owned]) -> Result<String> {
        let marks = |mark: &str, count: usize| vec![mark; count].join(", ");
        let (numbers, texts) =
            (allowed.iter().filter(|value| is_number(value)), allowed.iter().filter(|value| is_text(value)));
        let mut terms = Vec::new();
        match numbers.clone().count() {
            0 => {}
            1 => terms.push(format!("@ = {NUMBER}")),
            // The items of a plain list have no affinity.
            count => terms.push(format!(
                "@ IN (SELECT CAST(column1 AS NUMERIC) FROM (VALUES {}))",
                marks("(?)", count)
            )),
        }
        numbers.clone().try_for_each(|number| self.bind_number(number))?;
        // A cell may be the number that a string spells. It then has to read the same as text: 7 is not '07'.
        let spelled: Vec<Owned> =
            texts.clone().filter_map(|text| number_in(text.get())).map(Owned::Plain).collect();
        let count = texts.clone().count();
        if count > 0 {
            let mut term = format!("@ IN ({})", marks("?", count + spelled.len()));
            self.values.extend(texts.clone().chain(&spelled).cloned());
            if !spelled.is_empty() {
                term += &format!(" AND CAST(@ AS TEXT) IN ({})", marks("?", count));
                self.values.extend(texts.cloned());
            }
            terms.push(term);
        }
        if allowed.iter().any(|value| value.get() == Value::Null) {
            terms.push("@ ISNULL".to_owned());
        }
        Ok(if terms.is_empty() { "0".to_owned() } else { format!("({})", terms.join(" OR ")) })
    }

    /// A real goes as text, so that SQLite reads it to the same last bit as it reads a cell or a literal.
    fn bind_number(&mut self, number: &Owned) -> Result<()> {
        self.values.push(match number.get() {
            real @ Value::Real(_) => Owned::new(Value::Text(real.to_string().as_bytes()))?,
            _ => number.clone(),
        });
        Ok(())
    }
}

//! Which two columns of a table are the endpoints.

use super::checks;
use super::fault::{Fault, Result};
use super::table::names::{conventional_pairs, is_counter, is_unnamed, options, squash};
use super::table::{FIRST_ROWS, TableInfo};
use super::values::{Value, text};
use crate::job::Job;

/// The columns of a table, by name.
pub struct Columns<'a> {
    pub job: &'a Job<'a>,
    pub table: &'a dyn TableInfo,
}

impl Columns<'_> {
    /// The endpoint columns, given the options `source` and `target`.
    pub fn endpoints(&self, source: Option<&str>, target: Option<&str>) -> Result<[usize; 2]> {
        let find = |option, name: Option<&str>| name.map(|name| self.named(option, name)).transpose();
        match (find("source", source)?, find("target", target)?) {
            (Some(a), Some(b)) if a == b => Err(self.unclear("source and target name the same column")),
            (Some(a), Some(b)) => Ok([a, b]),
            (source, target) => {
                let mut readings = self.readings()?;
                readings.retain(|pair| source.or(target).is_none_or(|given| pair.contains(&given)));
                match readings[..] {
                    [only] => Ok(only),
                    _ => Err(self.unclear("cannot tell which two columns are the endpoints")),
                }
            }
        }
    }

    /// The columns that the options `member` and `group` name.
    pub fn membership(&self, member: &str, group: &str) -> Result<[usize; 2]> {
        match [self.named("member", member)?, self.named("group", group)?] {
            [a, b] if a == b => Err(self.fault("member and group name the same column", None)),
            ends => Ok(ends),
        }
    }

    /// The column that an option names.
    pub fn named(&self, option: &str, name: &str) -> Result<usize> {
        let (names, name) = (self.table.columns(), name.as_bytes());
        let exact = names.iter().position(|column| column.eq_ignore_ascii_case(name));
        // A header can come through an import padded, or behind a byte-order mark.
        let padded = || names.iter().position(|column| text::trim(column).eq_ignore_ascii_case(name));
        let missing =
            || self.fault(&format!("the option {option} names no column: {}", Value::Text(name)), None);
        exact.or_else(padded).ok_or_else(missing)
    }

    /// The pairs that could be the endpoints, by the first rule that gives any.
    fn readings(&self) -> Result<Vec<[usize; 2]>> {
        let (names, key) = (self.table.columns(), self.table.integer_key());
        if names.len() == 2 {
            return Ok(vec![[0, 1]]);
        }
        let conventional = self.likely_pairs();
        if !conventional.is_empty() {
            return Ok(conventional);
        }
        let position = |word: &str| names.iter().position(|name| squash(name) == word);
        Ok(match (names.len(), key, position("subject").zip(position("object"))) {
            (3, Some(key), _) => vec![[usize::from(key == 0), 2 - usize::from(key == 2)]],
            (_, _, Some((subject, object))) => vec![[subject, object]],
            (3, ..) if self.starts_with_counter()? => vec![[1, 2]],
            _ => Vec::new(),
        })
    }

    /// Whether the first column numbers the rows, as pandas and R have it do.
    fn starts_with_counter(&self) -> Result<bool> {
        let name = &self.table.columns()[0];
        let unnamed = is_unnamed(name) || name.is_empty();
        if !unnamed && !is_counter(name) {
            return Ok(false);
        }
        let whole = |value| match value {
            Value::Text(text) => text::spelled_number(text),
            other => Some(other),
        };
        let cells = self.table.first_rows(self.job, &[0], FIRST_ROWS)?;
        let numbers: Vec<_> = cells.iter().map(whole).collect();
        let counts =
            |i: usize| matches!(numbers[i], Some(Value::Integer(_))) && !numbers[..i].contains(&numbers[i]);
        // With no name to go by, one row shows nothing.
        Ok((0..numbers.len()).all(counts) && (!unnamed || numbers.len() > 1))
    }

    /// The conventional pairs that surely hold vertices, or that start in the first two columns. After
    /// `payer` and `payee`, `from_currency` and `to_currency` are a second reading at best.
    fn likely_pairs(&self) -> Vec<[usize; 2]> {
        let key = self.table.integer_key();
        let leads = |first: usize| (0..first).filter(|&i| Some(i) != key).count() < 2;
        let pairs = conventional_pairs(self.table.columns()).into_iter();
        pairs.filter(|&([a, b], sure)| sure || leads(a.min(b))).map(|(pair, _)| pair).collect()
    }

    /// Asks for the endpoints, and offers two only if their names give grounds.
    fn unclear(&self, problem: &str) -> Fault {
        let names = self.table.columns();
        let beside_id =
            names.len() == 3 && (is_unnamed(&names[0]) || is_counter(&names[0]) || squash(&names[0]) == "id");
        let offer = match self.likely_pairs().first().copied().or(beside_id.then_some([1, 2])) {
            Some(pair) => options(["source", "target"], pair.map(|i| &names[i][..])),
            None => options(["source", "target"], ["…".as_bytes(); 2]),
        };
        let advice = format!(
            "; name two in the options, as in {offer}, or with member and group if each row puts a member \
             in a group"
        );
        self.fault(problem, Some(&advice))
    }

    /// A fault in the choice of columns. If their names show what went wrong before it, that comes first.
    /// With no `advice` on how to choose, the fault lies in an option.
    fn fault(&self, problem: &str, advice: Option<&str>) -> Fault {
        let (in_options, advice) = (advice.is_none(), advice.unwrap_or_default());
        let names = self.table.columns();
        let listed: Vec<String> = names.iter().take(40).map(|name| Value::Text(name).to_string()).collect();
        let more = if names.len() > listed.len() { ", …" } else { "" };
        let message =
            format!("{problem}; {} has the columns {}{more}{advice}", self.table.name(), listed.join(", "));
        checks::explain(self.job, self.table, message, in_options)
    }
}

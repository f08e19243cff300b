//! What a user's table says of each vertex, and how the page reads that as a label, a colour or a coordinate.

use serde_json::{Value as Json, json};

use super::text::shown;
use crate::input::{Input, Value, Values, text};
use crate::job::{Buf, Job, Result};

const NONE: u32 = u32::MAX;

/// Larger coordinates are ignored, since the difference of two of them could overflow in the browser.
const LARGEST_COORDINATE: f64 = 1e300;

/// A browser holds the whole numbers up to this one exactly.
const LARGEST_EXACT_INTEGER: u64 = 1 << 53;

/// One column of the user's table, with at most one cell for each vertex. If several rows give a vertex a cell, the one
/// that sorts first is kept, so that the order of the rows makes no difference. Texts sort by their bytes, and before
/// all other values. Those other values sort by how they print, so 10 comes before 9.
pub struct VertexCells {
    /// What messages and the picture call the cells, which is usually the name of their column.
    pub column: String,
    /// For each vertex, its place in `values`.
    places: Buf<u32>,
    values: Values,
    /// The lowest-numbered vertex that was given two different cells.
    ambiguous: Option<u32>,
}

impl VertexCells {
    pub fn new(job: &Job<'_>, column: &str, vertices: usize) -> Result<VertexCells> {
        let (places, values) = (job.filled(vertices, NONE)?, Values::new(job));
        Ok(VertexCells { column: column.to_owned(), places, values, ambiguous: None })
    }

    pub fn add(&mut self, v: u32, cell: Value<'_>) -> Result<()> {
        if self.get(v).is_some_and(|old| old.simplified() != cell.simplified()) {
            self.ambiguous = Some(self.ambiguous.map_or(v, |first| first.min(v)));
        }
        if self.get(v).is_none_or(|old| sorts_before(cell, old)) {
            self.places[v as usize] = self.values.len() as u32;
            self.values.push(cell)?;
        }
        Ok(())
    }

    /// Whether no vertex has a cell.
    pub fn is_empty(&self) -> bool {
        self.values.len() == 0
    }

    /// What to tell the user of these cells, if anything. `option` is the option that names their column.
    pub fn warning(&self, input: &Input, option: &str) -> Option<String> {
        let column = Value::Text(self.column.as_bytes());
        match self.ambiguous.map(|v| input.vertices.get(v)) {
            Some(vertex) => Some(format!(
                "the table of vertices gives {vertex} several values in the column {column}, and the picture uses \
                 only one"
            )),
            None => self.is_empty().then(|| {
                format!("the column {column}, which the option {option} names, is blank for every vertex")
            }),
        }
    }

    pub(super) fn label(&self, v: u32) -> Option<String> {
        self.get(v).map(shown)
    }

    /// The value by which the page colours `v`. It is null if `v` has no cell, a number if the cell is or spells a
    /// number, and otherwise the cell's text. A code such as `007` stays text, and so does an integer that a browser
    /// cannot hold exactly.
    pub(super) fn colour(&self, v: u32) -> Json {
        let Some(cell) = self.get(v) else { return Json::Null };
        let is_code = matches!(cell, Value::Text([b'0', b'0'..=b'9', ..]));
        let number = match as_number(cell) {
            Some(Value::Integer(whole)) if whole.unsigned_abs() > LARGEST_EXACT_INTEGER => None,
            number => number.and_then(Value::real).filter(|real| real.is_finite() && !is_code),
        };
        number.map_or_else(|| json!(shown(cell)), |real| json!(real))
    }

    pub(super) fn coordinate(&self, v: u32) -> Option<f64> {
        as_number(self.get(v)?)?.real().filter(|real| real.abs() <= LARGEST_COORDINATE)
    }

    fn get(&self, v: u32) -> Option<Value<'_>> {
        Some(self.places[v as usize]).filter(|&place| place != NONE).map(|place| self.values.get(place))
    }
}

/// For a text, the number that it spells, or `None` if it spells no number. Any other cell stays as it is.
fn as_number(cell: Value<'_>) -> Option<Value<'_>> {
    match cell {
        Value::Text(digits) => text::number(text::trim(digits)),
        other => Some(other),
    }
}

fn sorts_before(a: Value<'_>, b: Value<'_>) -> bool {
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => a < b,
        (Value::Text(_), _) | (_, Value::Text(_)) => matches!(a, Value::Text(_)),
        _ => a.to_string() < b.to_string(),
    }
}

//! The table that the option `vertices` names. Its ids become vertices along with those of the edge table, and may have
//! weights.

use super::numbers::NumberColumn;
use crate::graph::Amounts;
use crate::input::fault::Fault;
use crate::input::ids::{Distinct, Identity, Ids, Missing, ValueNumbers, plainness};
use crate::input::values::{Value, Values};
use crate::job::{self, Buf, Job};

/// The cells that were read from the table of vertices. A NULL is stored as empty text.
pub struct VertexTable {
    /// The first column.
    pub ids: Values,
    /// The column that the option `vertex_weight` names. It is empty without that option.
    pub weights: Values,
    /// If the option `roots` holds tests, the first column of the rows that pass them.
    pub roots: Option<Values>,
    /// The rows that list a vertex, which are those whose id is neither blank nor named by the option `missing`. Each
    /// entry is the row's number, and the position of its vertex in [`Distinct::values`]. [`VertexTable::add_to`] fills
    /// this in, so it must run before the other methods.
    pub listed_rows: Buf<[u32; 2]>,
}

impl VertexTable {
    /// Finds each id of this table among `distinct`, the distinct values of the edge table, and appends it to them if
    /// it is not there.
    pub fn add_to(
        &mut self,
        job: &Job<'_>,
        distinct: &mut Distinct,
        identity: Identity,
        missing: &Missing,
    ) -> job::Result<()> {
        // Ids are matched by their *keys*, which leave out the differences that do not count: unless the option `ids`
        // is "exact", `7` and `' 7'` both have the key `7`. `keys` numbers the keys in turn, starting with the edge
        // table's. For each key of the edge table, `holders` has the position in `distinct` of the first value with
        // that key.
        let (mut keys, mut holders, mut scratch) = (ValueNumbers::new(job), job.buf(), job.buf());
        for (v, value) in (0..).zip(distinct.values.iter()) {
            job.tick(4)?;
            if keys.number(job, identity.key(value, &mut scratch)?)? as usize == holders.len() {
                holders.push(v)?;
            }
        }
        // A key that the edge table lacks is a new vertex. For each, `spellings` has the row whose id comes first by
        // `plainness`, which for example prefers `7` to `' 7'`.
        let mut spellings = job.buf::<u32>();
        self.listed_rows.reserve(self.ids.len())?;
        for (row, id) in (0..).zip(self.ids.iter()) {
            job.tick(4)?;
            if missing.is_absent(id)? {
                continue;
            }
            let key = keys.number(job, identity.key(id, &mut scratch)?)? as usize;
            let Some(new) = key.checked_sub(holders.len()) else {
                self.listed_rows.put([row, holders[key]]);
                continue;
            };
            spellings.grow(job, new + 1, row)?;
            if plainness(id) < plainness(self.ids.get(spellings[new])) {
                spellings[new] = row;
            }
            self.listed_rows.put([row, (distinct.values.len() + new) as u32]);
        }
        for &row in spellings.iter() {
            job.tick(2)?;
            distinct.values.push(self.ids.get(row))?;
            distinct.occurrences.push(0)?;
        }
        if distinct.values.len() > job::MAX_COUNT { Err(job::Stop::TooMany("vertices")) } else { Ok(()) }
    }

    /// The weight of each of the `order` vertices, which is 0 for a vertex that is not listed. `numbers` gives the
    /// vertex of each distinct value, and `name` is the name of the column of weights, for messages.
    pub fn weights(
        &self,
        job: &Job<'_>,
        name: &str,
        numbers: &[u32],
        order: usize,
        missing: &Missing,
    ) -> Result<Amounts, Fault> {
        let column = NumberColumn { option: "vertex_weight", name, blank: Some(0), allows_fractions: true };
        let listed = &self.listed_rows;
        let cells = listed.iter().map(|&[row, _]| self.weights.get(row));
        let by_row = column.read(job, cells, missing, |at| format!("for {}", self.ids.get(listed[at][0])))?;
        let (mut words, mut has_weight) = (job.filled(order, 0)?, job.filled(order, false)?);
        for (&[row, value], &word) in listed.iter().zip(by_row.words.iter()) {
            job.tick(1)?;
            let v = numbers[value as usize] as usize;
            if has_weight[v] && words[v] != word {
                return Err(Fault::Invalid(format!(
                    "the vertex {} is listed with two weights in the column {}, {} and {}; list each vertex once, \
                     as with sum() and GROUP BY in a view",
                    self.ids.get(row),
                    Value::Text(name.as_bytes()),
                    by_row.value(words[v].min(word)),
                    by_row.value(words[v].max(word)),
                )));
            }
            (words[v], has_weight[v]) = (word, true);
        }
        let by_vertex = by_row.with_words(words);
        column.check_total(&by_vertex)?;
        Ok(by_vertex.into_amounts(job)?)
    }

    /// A warning if the ids of this table seem not to match those of the edge table as they were meant to: either none
    /// matches, or one differs from an end of an edge only in letter case or in how an accent is composed. There is no
    /// warning under `"ids": "exact"`. The first `from_edges` of the `values` are those of the edge table, and the rest
    /// are only in this table.
    pub fn mismatch_warning(
        &self,
        job: &Job<'_>,
        values: &Values,
        from_edges: u32,
        identity: Identity,
    ) -> job::Result<Option<String>> {
        let only_listed = from_edges..values.len() as u32;
        if from_edges == 0 || only_listed.is_empty() || identity.ids == Ids::Exact {
            return Ok(None);
        }
        if self.listed_rows.iter().all(|&[_, value]| value >= from_edges) {
            return Ok(Some(format!(
                "no id in the first column of the table of vertices, such as {}, is an end of an edge, such as {}; if \
                 the ids are in another column, name a view that has it first",
                values.get(from_edges),
                values.get(0),
            )));
        }
        let (folded, mut scratch) = (Identity { ids: Ids::Fold, ..identity }, job.buf());
        let is_text = |&v: &u32| matches!(values.get(v), Value::Text(_));
        // The ids that are only in this table are numbered by their keys under `"ids": "fold"`. For each such key,
        // `holders` has the first id with that key.
        let (mut keys, mut holders) = (ValueNumbers::new(job), job.buf());
        for v in only_listed.filter(is_text) {
            let key = keys.number(job, folded.key(values.get(v), &mut scratch)?)?;
            holders.grow(job, key as usize + 1, v)?;
        }
        for v in (0..from_edges).take_while(|_| !holders.is_empty()).filter(is_text) {
            job.tick(8)?;
            let key = keys.number(job, folded.key(values.get(v), &mut scratch)?)?;
            if let Some(&twin) = holders.get(key as usize) {
                return Ok(Some(format!(
                    "the table of vertices lists {}, and the edge table has {}, which differs only in letter case or \
                     in how an accent is composed; pass the option '{{\"ids\": \"fold\"}}' to make them one vertex",
                    values.get(twin),
                    values.get(v),
                )));
            }
        }
        Ok(None)
    }
}

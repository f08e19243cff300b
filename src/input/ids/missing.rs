//! The values that the option `missing` lists, such as `-1` or `"n/a"`. A cell that holds one of them counts as empty.

use std::cell::RefCell;

use super::identity::{Identity, Ids};
use super::interner::Interner;
use crate::input::values::{Owned, Value, text};
use crate::job::{Buf, Job, Result};

pub struct Missing {
    /// The rule by which a cell matches a listed value. It merges look-alikes whatever the option `ids` says, since the
    /// user may not know whether an import stored `-1` as a number or as a text.
    identity: Identity,
    keys: Interner,
    scratch: RefCell<Buf<u8>>,
}

impl Missing {
    pub fn new(job: &Job<'_>, values: &[Owned], identity: Identity) -> Result<Missing> {
        let identity =
            if identity.ids == Ids::Fold { identity } else { Identity { ids: Ids::Merge, ..identity } };
        let (mut keys, mut scratch) = (Interner::new(job), job.buf());
        for value in values.iter().map(Owned::get).filter(|&value| value != Value::Null) {
            let key = identity.key(value, &mut scratch)?;
            keys.intern(job, key, keys.tag(key))?;
        }
        Ok(Missing { identity, keys, scratch: scratch.into() })
    }

    #[inline]
    pub fn contains(&self, value: Value<'_>) -> Result<bool> {
        if self.keys.values.len() == 0 {
            return Ok(false);
        }
        let mut scratch = self.scratch.borrow_mut();
        let key = self.identity.key(value, &mut scratch)?;
        Ok(self.keys.find(key, self.keys.tag(key)).is_some())
    }

    /// Whether a cell holds nothing: it is blank, or one of the missing values.
    #[inline]
    pub fn is_absent(&self, cell: Value<'_>) -> Result<bool> {
        Ok(text::is_blank(cell) || self.contains(cell)?)
    }
}

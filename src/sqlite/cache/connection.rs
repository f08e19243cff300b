//! What all the functions on one connection share.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::Duration;

use super::graphs::Cache;
use super::loaded::Loaded;
use super::version::Version;
use crate::input::Owned;
use crate::input::text::Encoding;
use crate::platform::Instant;
use crate::sqlite::ffi::{Db, Probe, Result, optional};
use crate::sqlite::process::{Limits, Warnings};

/// A virtual table that no query uses. SQLite disconnects such tables first as it closes, which is the last chance to
/// finalize a statement of ours: one left over would keep the connection open.
pub const CLOSING_TABLE: &str = "kvcc_internal_closing";

/// The most graphs that a connection keeps.
const MOST_GRAPHS: usize = 256;

/// Measuring the limits takes longer than a short search, so a run of those shares one measurement.
const LIMITS_LAST: Duration = Duration::from_secs(1);

/// Unlike a pragma, this gets past most authorizers.
const ENCODING: &[u8] = b"SELECT CASE CAST('a' AS BLOB) WHEN x'6100' THEN 1 WHEN x'0061' THEN 2 ELSE 0 END";

pub struct Connection {
    pub db: Db,
    pub warnings: Warnings,
    pub(super) kept: Cache,
    limits: Cell<Option<(Limits, Instant)>>,
    /// Whether [`CLOSING_TABLE`] is connected. A [`Probe`] is held only while it is.
    sees_closing: Cell<bool>,
    /// Held once a graph is kept, to spare each lookup a prepare.
    encoding: Cell<Option<Probe>>,
    /// The graphs that have had a version, which may outlive their place in `kept`.
    versioned: RefCell<Vec<Weak<Loaded>>>,
}

impl Connection {
    pub fn new(db: Db) -> Connection {
        let (warnings, kept, limits, sees_closing, encoding, versioned) = Default::default();
        Connection { db, warnings, kept, limits, sees_closing, encoding, versioned }
    }

    /// To be told when [`CLOSING_TABLE`] is connected, and when it is disconnected.
    pub fn set_sees_closing(&self, is_connected: bool) {
        self.sees_closing.set(is_connected);
        if !is_connected {
            self.encoding.take();
            self.versioned
                .take()
                .iter()
                .filter_map(Weak::upgrade)
                .for_each(|graph| drop(graph.version.take()));
        }
    }

    /// Frees the graph of a named table that is being dropped. Another that shares it will read it again.
    pub fn forget_named(&self, schema: &[u8], edge_table: &Owned) {
        self.kept
            .retain(|graph| graph.key.home.as_deref() != Some(schema) || graph.key.edge_table != *edge_table);
    }

    /// The limits as they are now if `afresh`, and otherwise as they were a moment ago.
    pub(super) fn limits(&self, afresh: bool) -> Limits {
        let recent = self.limits.get().filter(|(_, measured)| !afresh && measured.elapsed() < LIMITS_LAST);
        let limits = recent.unwrap_or_else(|| (Limits::of_this_process(), Instant::now()));
        self.limits.set(Some(limits));
        limits.0
    }

    pub fn encoding(&self) -> Result<Encoding> {
        let code = match self.with_probe(&self.encoding, |probe| probe.run(|code| code))? {
            Some(code) => vec![code],
            None => self.db.integers(ENCODING)?,
        };
        Ok(match code[..] {
            [1] => Encoding::Utf16Le,
            [2] => Encoding::Utf16Be,
            _ => Encoding::Utf8,
        })
    }

    /// Whether a kept graph is still what reading its table would give.
    pub(super) fn is_current(&self, graph: &Loaded) -> Result<bool> {
        Ok(self
            .with_probe(&graph.version, |version| Ok(version.is_current(self.db)?.then_some(())))?
            .is_some())
    }

    /// Runs something that holds a probe, and goes on holding it only if it gave a result.
    fn with_probe<P, T>(
        &self,
        slot: &Cell<Option<P>>,
        run: impl FnOnce(&mut P) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let Some(mut held) = slot.take() else { return Ok(None) };
        let result = run(&mut held)?;
        if result.is_some() && self.sees_closing.get() {
            slot.set(Some(held));
        }
        Ok(result)
    }

    pub(super) fn watch_for_closing(&self) -> Result<()> {
        if !self.sees_closing.get() {
            optional(self.db.prepare(format!("SELECT 1 FROM {CLOSING_TABLE}").as_bytes()))?;
        }
        Ok(())
    }

    /// Keeps a graph that has just been read.
    pub(super) fn keep(&self, graph: &Rc<Loaded>, version: Option<Version>) -> Result<()> {
        let encoding = Probe::new(self.db, ENCODING)?;
        self.kept.put(graph);
        if self.sees_closing.get() {
            self.encoding.set(Some(encoding));
            graph.version.set(version);
            let mut versioned = self.versioned.borrow_mut();
            versioned.retain(|graph| graph.strong_count() > 0);
            versioned.push(Rc::downgrade(graph));
        }
        Ok(())
    }

    /// Brings what is kept within `room` bytes, dropping this graph last, unless it can never fit.
    pub(super) fn trim(&self, room: usize, latest: &Loaded) {
        if latest.bytes > room || !self.kept.trim(MOST_GRAPHS, room, &latest.key) {
            self.kept.retain(|graph| graph.key != latest.key);
        }
    }
}

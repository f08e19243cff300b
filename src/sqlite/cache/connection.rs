//! What all the functions on one connection share.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::Duration;

use super::graph::CachedGraph;
use super::graph_cache::GraphCache;
use super::reload;
use super::version::Version;
use crate::input::Owned;
use crate::input::text::Encoding;
use crate::platform::{Instant, ProcessLimits};
use crate::sqlite::ffi::{Db, Fault, HeldQuery, optional};
use crate::sqlite::process::Warnings;

/// A virtual table that exists only to tell us that the connection is closing. SQLite first disconnects the virtual
/// tables that no statement is using, and that is our last chance to finalize our own prepared statements. A statement
/// that was left over would keep the connection open.
pub const CLOSING_TABLE: &str = "kvcc_internal_closing";

/// The most graphs that a connection keeps.
const MOST_GRAPHS: usize = 256;

/// How long one measurement of the [`ProcessLimits`] is reused. Measuring them takes longer than a short
/// search.
const LIMITS_LAST: Duration = Duration::from_secs(1);

/// A query for the database's text encoding. Unlike `PRAGMA encoding`, it gets past most authorizers.
const ENCODING: &[u8] = b"SELECT CASE CAST('a' AS BLOB) WHEN x'6100' THEN 1 WHEN x'0061' THEN 2 ELSE 0 END";

pub struct Connection {
    pub db: Db,
    pub warnings: Warnings,
    /// Each pair of a named table and a table that it has read from its own database. If the second table is later gone
    /// from there, the named table fails instead of reading a table of that name in another database. The named table
    /// cannot hold this record itself, because SQLite disconnects it whenever it reloads the schema.
    pub tables_found_at_home: RefCell<foldhash::HashSet<[Vec<u8>; 2]>>,
    pub(super) kept: GraphCache,
    limits: Cell<Option<(ProcessLimits, Instant)>>,
    held: HeldQueries,
}

/// The statements of ours that stay prepared between the user's statements, and so must be finalized before the
/// connection closes.
#[derive(Default)]
struct HeldQueries {
    /// Whether [`CLOSING_TABLE`] is connected. Only then is a [`HeldQuery`] held from one statement to the next.
    sees_closing: Cell<bool>,
    /// `encoding_query` and `reload_sentinel` (see [`reload`]) stay prepared, so that a lookup in a kept graph does not
    /// have to prepare them again.
    encoding_query: Cell<Option<HeldQuery>>,
    reload_sentinel: Cell<Option<HeldQuery>>,
    /// Every graph that has been given a [`Version`], the record by which we tell whether it is still current. A
    /// version holds a prepared statement, which must be finalized when the connection closes. Going through `kept`
    /// would not find them all, because a running statement may still use a graph that `kept` has dropped.
    versioned: RefCell<Vec<Weak<CachedGraph>>>,
}

impl Connection {
    pub fn new(db: Db) -> Connection {
        let (warnings, tables_found_at_home, kept, limits, held) = Default::default();
        Connection { db, warnings, tables_found_at_home, kept, limits, held }
    }

    /// Must be called when [`CLOSING_TABLE`] is connected, and when it is disconnected. In the second case it finalizes
    /// all the statements that we hold.
    pub fn set_sees_closing(&self, is_connected: bool) {
        self.held.sees_closing.set(is_connected);
        if !is_connected {
            self.held.encoding_query.take();
            self.held.reload_sentinel.take();
            let versioned = self.held.versioned.take();
            versioned.iter().filter_map(Weak::upgrade).for_each(|graph| drop(graph.version.take()));
        }
    }

    /// Frees the graphs of a named table that is being dropped. If another named table in that schema has the same
    /// `edge_table`, its graph is freed too, and will be read again when it is next needed.
    pub fn forget_graphs(&self, schema: &[u8], edge_table: &Owned) {
        self.kept
            .retain(|graph| graph.key.home.as_deref() != Some(schema) || graph.key.edge_table != *edge_table);
    }

    /// The limits on memory and threads. A measurement younger than [`LIMITS_LAST`] is reused, unless `afresh` is set.
    pub(super) fn limits(&self, afresh: bool) -> ProcessLimits {
        let recent = self.limits.get().filter(|(_, measured)| !afresh && measured.elapsed() < LIMITS_LAST);
        let limits = recent.unwrap_or_else(|| (ProcessLimits::of_this_process(), Instant::now()));
        self.limits.set(Some(limits));
        limits.0
    }

    pub fn encoding(&self) -> Result<Encoding, Fault> {
        let code = match self.run_held(&self.held.encoding_query, |query| query.run(|code| code))? {
            Some(code) => vec![code],
            None => self.db.integers(ENCODING)?,
        };
        Ok(match code[..] {
            [1] => Encoding::Utf16Le,
            [2] => Encoding::Utf16Be,
            _ => Encoding::Utf8,
        })
    }

    /// Runs `queries`, and then fails if they have made SQLite free memory that a running statement still uses. Every
    /// query of ours that names a table runs within this. See [`reload`].
    pub fn guard_against_reload<T>(&self, queries: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
        let Some(mut sentinel) = reload::sentinel(self.db, self.held.reload_sentinel.take())? else {
            return queries();
        };
        let can_be_undone = reload::can_be_undone(self.db)?;
        let result = queries();
        // A reload of the schema may itself be why the queries failed, so its error takes precedence over theirs.
        reload::check(self.db, &mut sentinel, can_be_undone)?;
        self.held.reload_sentinel.set(self.held.sees_closing.get().then_some(sentinel));
        result
    }

    /// Whether a kept graph may be served to another statement.
    pub(super) fn is_current(&self, graph: &CachedGraph) -> Result<bool, Fault> {
        let current =
            self.run_held(&graph.version, |version| Ok(version.is_current(self.db)?.then_some(())))?;
        Ok(current.is_some())
    }

    /// Runs the query that `slot` holds, if any. If `run` gives `None`, the query is out of date, and the slot is left
    /// empty.
    fn run_held<H, T>(
        &self,
        slot: &Cell<Option<H>>,
        run: impl FnOnce(&mut H) -> Result<Option<T>, Fault>,
    ) -> Result<Option<T>, Fault> {
        let Some(mut held) = slot.take() else { return Ok(None) };
        let result = run(&mut held)?;
        if result.is_some() && self.held.sees_closing.get() {
            slot.set(Some(held));
        }
        Ok(result)
    }

    /// Keeps a graph that has just been read, if it is for a named table, `keep` or `max_age`. In all three cases its
    /// key has a `max_age`, which is zero by default. A graph with no version is never served to another statement. It
    /// is kept all the same: if the next reading of the table gives an equal graph, the new graph takes over the
    /// answers of this one.
    pub(super) fn keep(&self, graph: &Rc<CachedGraph>, version: Option<Version>) -> Result<(), Fault> {
        if graph.key.max_age.is_none() {
            return Ok(());
        }
        if !self.held.sees_closing.get() {
            // Naming the table is enough to connect it.
            optional(self.db.prepare(format!("SELECT 1 FROM {CLOSING_TABLE}").as_bytes()))?;
        }
        let encoding_query = HeldQuery::new(self.db, ENCODING)?;
        self.kept.put(graph);
        if self.held.sees_closing.get() {
            self.held.encoding_query.set(Some(encoding_query));
            graph.version.set(version);
            let mut versioned = self.held.versioned.borrow_mut();
            versioned.retain(|graph| graph.strong_count() > 0);
            versioned.push(Rc::downgrade(graph));
        }
        Ok(())
    }

    /// Brings the kept graphs within `room` bytes, after a call has read the graph `latest` or added an answer to it.
    /// Other graphs are dropped first, and then the older answers of `latest`. That graph itself is dropped only if it
    /// could not fit even alone, with its newest answer. Does nothing if `latest` is not a graph that is to be kept.
    pub(super) fn trim(&self, room: usize, latest: &CachedGraph) {
        let is_kept = latest.key.max_age.is_some();
        if is_kept && (latest.bytes > room || !self.kept.trim(MOST_GRAPHS, room, &latest.key)) {
            self.kept.retain(|graph| graph.key != latest.key);
        }
    }
}

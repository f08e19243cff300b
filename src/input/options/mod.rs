//! The options that decide which graph a table stands for. `docs/input.md` and `docs/network.md` are their manuals.
//!
//! [`ReadOptions`] holds them all. A [`Setting`] reads the value of one option, and a [`Condition`] holds the tests
//! that `where` or `roots` makes of one column.

pub mod condition;
pub mod setting;

use serde_json::Value as Json;

use super::fault::Fault;
use super::ids::Ids;
use super::rows::json;
use super::values::{Owned, Value};
use condition::Condition;
use setting::{Setting, scalar};

/// Two calls with the same `edge_table` and equal `ReadOptions` read the same graph, and so they can share it.
#[derive(Clone, Default, PartialEq)]
pub struct ReadOptions {
    source: Option<String>,
    target: Option<String>,
    member: Option<String>,
    group: Option<String>,
    /// Two members are adjacent if they share at least this many groups.
    pub min_shared: Option<usize>,
    /// A group with more members than this is left out.
    pub max_group: Option<usize>,
    /// The option `where`.
    pub conditions: Vec<Condition>,
    pub missing: Vec<Owned>,
    pub ids: Ids,
    /// Whether the option `warnings` is `false`.
    pub quiet: bool,
    /// The name of the table that lists the vertices.
    pub vertices: Option<String>,
    /// A column of that table.
    pub vertex_weight: Option<String>,
    /// The option `roots`, if it is an array.
    pub roots: Option<Vec<Owned>>,
    /// The option `roots`, if it holds tests on the table of vertices.
    pub root_tests: Option<Vec<Condition>>,
    /// The option `without`, as the text of a JSON array.
    pub without: Option<String>,
    pub direction: Direction,
    /// Whether repeated rows are separate lines. It is also set when `lines` names a column.
    pub parallel: bool,
    /// The column that says how many lines a row stands for.
    pub lines: Option<String>,
    pub capacity: Option<String>,
    /// The column that the option `shortest` names.
    pub length: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    Ignore,
    /// An edge needs a row in each direction.
    Mutual,
    /// A row leads only from its source to its target.
    Forward,
}

const DIRECTIONS: [(&str, Direction); 3] =
    [("ignore", Direction::Ignore), ("mutual", Direction::Mutual), ("forward", Direction::Forward)];

const IDS: [(&str, Ids); 3] = [("merge", Ids::Merge), ("exact", Ids::Exact), ("fold", Ids::Fold)];

impl ReadOptions {
    pub const KEYS: &str = "source, target, member, group, min_shared, max_group, where, missing, ids, warnings, \
         vertices, vertex_weight, roots, parallel, without, direction, capacity";

    /// Stores the setting and returns `true`, if its key is one of [`ReadOptions::KEYS`].
    pub fn set(&mut self, setting: &Setting<'_>) -> Result<bool, Fault> {
        const COLUMN: &str = "a column's name";
        match setting.key {
            "source" => self.source = setting.text(COLUMN)?,
            "target" => self.target = setting.text(COLUMN)?,
            "member" => self.member = setting.text(COLUMN)?,
            "group" => self.group = setting.text(COLUMN)?,
            "min_shared" => self.min_shared = setting.count()?.map(usize::from),
            "max_group" => self.max_group = setting.count()?.map(usize::from),
            "where" => self.conditions = Condition::parse_all(setting)?,
            "missing" => {
                let allowed = "an array of numbers and strings, such as [\"NA\", -1]";
                self.missing = setting.read(allowed, |json| scalars(json.as_array()?))?.unwrap_or_default();
            }
            "ids" => self.ids = setting.choice(&IDS)?.unwrap_or_default(),
            "warnings" => self.quiet = setting.flag()? == Some(false),
            "vertices" => self.vertices = setting.text("the name of a table or view")?,
            "vertex_weight" => self.vertex_weight = setting.text(COLUMN)?,
            "roots" if setting.value.is_object() => self.root_tests = Some(Condition::parse_all(setting)?),
            "roots" => {
                let allowed = "an array of vertices, or an object of tests such as {\"kind\": \"tank\"} (wrap JSON \
                               text in json())";
                self.roots = setting.read(allowed, |json| scalars(&array(json)?))?;
            }
            "parallel" => (self.parallel, self.lines) = setting.flag_or_column()?,
            "without" => {
                let allowed = "an array of vertices and pairs, such as [\"ann\", [\"bob\", \"cat\"]]";
                self.without = setting.read(allowed, |json| Some(Json::Array(array(json)?).to_string()))?;
            }
            "direction" => self.direction = setting.choice(&DIRECTIONS)?.unwrap_or_default(),
            "capacity" => self.capacity = setting.text(COLUMN)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Refuses settings that do not go together. `written` is the whole `options` argument.
    pub fn validate(&self, written: Value<'_>) -> Result<(), Fault> {
        let is_membership = self.is_membership();
        let has_tests = !self.conditions.is_empty() || self.root_tests.is_some();
        let problem = if is_membership != self.group.is_some() {
            "the options member and group go together, as in '{\"member\": \"author\", \"group\": \"paper\"}'"
        } else if is_membership && (self.source.is_some() || self.target.is_some()) {
            "the options member and group stand in place of source and target; give one pair"
        } else if !is_membership && self.min_shared.or(self.max_group).is_some() {
            "the options min_shared and max_group need the options member and group"
        } else if self.root_tests.is_some() && self.vertices.is_none() {
            "the option roots holds tests on the table of vertices; name that table with the option vertices, or \
             give the roots as an array"
        } else if has_tests && matches!(written, Value::Text(text) if json::repeats_a_key(text)) {
            "the options give a key twice, so a test in where or roots may be lost; put a column's tests in one \
             object, as in {\"time\": {\">=\": 1, \"<\": 9}}"
        } else if self.vertex_weight.is_some() && self.vertices.is_none() {
            "the option vertex_weight names a column of the table of vertices; name that table with the option \
             vertices"
        } else if self.capacity.is_some() && self.parallel {
            "the options capacity and parallel do not go together, since the capacities of repeated rows are \
             added up anyway; leave out parallel"
        } else if let Some((option, _)) = self.number_columns().next().filter(|_| is_membership) {
            &format!(
                "the option {option} cannot name a column when member and group are given, since a row is then \
                 not an edge; make a view with a row for each edge"
            )
        } else if self.direction == Direction::Forward && is_membership {
            "two members who share a group have no direction; leave out the option direction, or name the \
             columns with source and target"
        } else {
            return Ok(());
        };
        Err(Fault::Invalid(problem.into()))
    }

    /// Whether each row puts a member in a group. Otherwise each row is an edge.
    pub fn is_membership(&self) -> bool {
        self.member.is_some()
    }

    /// The names of all the tables that the graph is read from, and so depends on. The last item is `edge_table`
    /// itself, which may be a JSON array of pairs instead of a name.
    pub fn tables<'a>(&'a self, edge_table: Value<'a>) -> impl Iterator<Item = &'a [u8]> {
        self.vertices.iter().map(String::as_bytes).chain([edge_table.bytes()])
    }

    /// The columns that the options name for the two ends of a row.
    pub fn ends(&self) -> [Option<&str>; 2] {
        [self.member.as_ref().or(self.source.as_ref()), self.group.as_ref().or(self.target.as_ref())]
            .map(|name| name.map(String::as_str))
    }

    /// Every column of the edge table that will be read. The list is empty unless the options name the columns of both
    /// ends, since those must otherwise be guessed from the table.
    pub fn needed_columns(&self) -> Vec<&str> {
        let [Some(first), Some(second)] = self.ends() else { return Vec::new() };
        [first, second]
            .into_iter()
            .chain(self.conditions.iter().map(|condition| &*condition.column))
            .chain(self.number_columns().map(|(_, column)| column))
            .collect()
    }

    /// The columns of numbers that are read from the edge table beside the two ends. Each comes as a pair of the option
    /// that names it and the column's name.
    pub fn number_columns(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let columns = [("parallel", &self.lines), ("capacity", &self.capacity), ("shortest", &self.length)];
        columns.into_iter().filter_map(|(option, column)| Some((option, column.as_deref()?)))
    }

    /// The name of an option that is set and refers to a column of the edge table, if there is one. It is for the error
    /// message when `edge_table` is a JSON array, which has no such columns. The options `source` and `target` do not
    /// count.
    pub fn first_column_option(&self) -> Option<&'static str> {
        let of_numbers = self.number_columns().next().map(|(option, _)| option);
        self.is_membership().then_some("member").or(self.conditions.first().map(|_| "where")).or(of_numbers)
    }
}

/// The items of a JSON array, or of a JSON string whose text is an array. Users get such a string when they build the
/// options in SQL, since `json_object` and `json_set` quote an array that comes from a column.
fn array(json: &Json) -> Option<Vec<Json>> {
    match json {
        Json::String(text) => serde_json::from_str(text).ok(),
        other => other.as_array().cloned(),
    }
}

fn scalars(items: &[Json]) -> Option<Vec<Owned>> {
    items.iter().map(scalar).collect()
}

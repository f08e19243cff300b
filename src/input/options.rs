//! The options that decide which graph a table stands for. `docs/input.md` is their manual.

use serde_json::Value as Json;

use super::columns::Columns;
use super::fault::{Fault, Result};
use super::filter::{Condition, FilterOptions};
use super::ids::Ids;
use super::network::{Direction, NetworkOptions};
use super::rows::json;
use super::rules::{Rules, Sharing};
use super::setting::{Setting, scalar};
use super::table::{TableInfo, TableScan};
use super::values::text::Encoding;
use super::values::{Owned, Value};
use crate::job::Job;

/// Two calls with the same `edge_table` and equal `ReadOptions` read the same graph, and so they can share it.
#[derive(Clone, Default, PartialEq)]
pub struct ReadOptions {
    source: Option<String>,
    target: Option<String>,
    member: Option<String>,
    group: Option<String>,
    min_shared: Option<usize>,
    max_group: Option<usize>,
    /// The option `where`.
    conditions: Vec<Condition>,
    missing: Vec<Owned>,
    ids: Ids,
    /// Whether the option `warnings` is `false`.
    pub quiet: bool,
    pub network: NetworkOptions,
    /// The option `roots`, if it holds tests on the table of vertices.
    pub root_tests: Option<Vec<Condition>>,
}

impl ReadOptions {
    pub const KEYS: &str = "source, target, member, group, min_shared, max_group, where, missing, ids, warnings, \
         vertices, vertex_weight, roots, parallel, without, direction, capacity";

    /// Stores the setting and returns `true`, if its key is one of [`ReadOptions::KEYS`].
    pub fn set(&mut self, setting: &Setting<'_>) -> Result<bool> {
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
                let values = setting
                    .read("an array of numbers and strings, such as [\"NA\", -1]", |json| {
                        json.as_array()?.iter().map(scalar).collect()
                    })?;
                self.missing = values.unwrap_or_default();
            }
            "ids" => {
                let choices = [("merge", Ids::Merge), ("exact", Ids::Exact), ("fold", Ids::Fold)];
                self.ids = setting.choice(&choices)?.unwrap_or_default();
            }
            "warnings" => self.quiet = setting.flag()? == Some(false),
            "vertices" => self.network.vertices = setting.text("the name of a table or view")?,
            "vertex_weight" => self.network.vertex_weight = setting.text(COLUMN)?,
            "roots" if setting.value.is_object() => self.root_tests = Some(Condition::parse_all(setting)?),
            "roots" => {
                let allowed = "an array of vertices, or an object of tests such as {\"kind\": \"tank\"} (wrap JSON \
                               text in json())";
                self.network.roots =
                    setting.read(allowed, |json| array(json)?.iter().map(scalar).collect())?;
            }
            "parallel" => (self.network.parallel, self.network.lines) = setting.flag_or_column()?,
            "without" => {
                let allowed = "an array of vertices and pairs, such as [\"ann\", [\"bob\", \"cat\"]]";
                self.network.without =
                    setting.read(allowed, |json| Some(Json::Array(array(json)?).to_string()))?;
            }
            "direction" => self.network.direction = setting.choice(&Direction::NAMED)?.unwrap_or_default(),
            "capacity" => self.network.capacity = setting.text(COLUMN)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Refuses settings that do not go together. `written` is the whole `options` argument.
    pub fn validate(&self, written: Value<'_>) -> Result<()> {
        let is_membership = self.is_membership();
        let has_tests = !self.conditions.is_empty() || self.root_tests.is_some();
        let problem = if is_membership != self.group.is_some() {
            "the options member and group go together, as in '{\"member\": \"author\", \"group\": \"paper\"}'"
        } else if is_membership && (self.source.is_some() || self.target.is_some()) {
            "the options member and group stand in place of source and target; give one pair"
        } else if !is_membership && self.min_shared.or(self.max_group).is_some() {
            "the options min_shared and max_group need the options member and group"
        } else if self.root_tests.is_some() && self.network.vertices.is_none() {
            "the option roots holds tests on the table of vertices; name that table with the option vertices, or \
             give the roots as an array"
        } else if has_tests && matches!(written, Value::Text(text) if json::repeats_a_key(text)) {
            "the options give a key twice, so a test in where or roots may be lost; put a column's tests in one \
             object, as in {\"time\": {\">=\": 1, \"<\": 9}}"
        } else {
            return self.network.validate(is_membership);
        };
        Err(Fault::Invalid(problem.into()))
    }

    /// Whether each row puts a member in a group. Otherwise each row is an edge.
    pub fn is_membership(&self) -> bool {
        self.member.is_some()
    }

    /// The names of the tables that are read beside the edge table. The graph depends on them as it does on that.
    pub fn other_tables(&self) -> impl Iterator<Item = &str> {
        self.network.vertices.as_deref().into_iter()
    }

    /// The columns that the options name for the two ends of a row.
    fn ends(&self) -> [Option<&str>; 2] {
        [self.member.as_ref().or(self.source.as_ref()), self.group.as_ref().or(self.target.as_ref())]
            .map(|name| name.map(String::as_str))
    }

    /// Every column of the edge table that will be read, or none if the ends have to be guessed.
    pub fn needed_columns(&self) -> Vec<&str> {
        let [Some(first), Some(second)] = self.ends() else { return Vec::new() };
        [first, second]
            .into_iter()
            .chain(self.conditions.iter().map(|condition| &*condition.column))
            .chain(self.network.columns().map(|(_, column)| column))
            .collect()
    }

    /// One of the options that are set and name a column of the edge table, which a JSON array does not have.
    pub fn first_column_option(&self) -> Option<&'static str> {
        let own = [("member", self.is_membership()), ("where", !self.conditions.is_empty())];
        let own = own.into_iter().filter_map(|(option, is_set)| is_set.then_some(option));
        own.chain(self.network.columns().map(|(option, _)| option)).next()
    }

    /// Chooses the two endpoint columns of the table, or the member's and the group's.
    pub fn plan_scan<'a>(&self, job: &Job<'_>, table: &'a dyn TableInfo) -> Result<TableScan<'a>> {
        let columns = Columns { job, table };
        let ends = match self.ends() {
            [Some(member), Some(group)] if self.is_membership() => columns.membership(member, group)?,
            [source, target] => columns.endpoints(source, target)?,
        };
        Ok(TableScan { table, ends, named: self.ends() != [None; 2], filtered: !self.conditions.is_empty() })
    }

    /// The two ends, followed by the columns of [`NetworkOptions::columns`].
    pub fn columns_to_read(&self, job: &Job<'_>, scan: TableScan<'_>) -> Result<Vec<usize>> {
        let columns = Columns { job, table: scan.table };
        let find = |(option, name): (&str, &str)| {
            let column = columns.named(option, name)?;
            // A guess at the ends can be wrong. In `(id INTEGER PRIMARY KEY, parent, km)` it takes `parent`
            // and `km`. If an option says that `km` is a length, that shows the mistake.
            if !scan.named && scan.table.columns().len() > 2 && scan.ends.contains(&column) {
                return Err(Fault::Invalid(format!(
                    "the option {option} names the column {}, which was taken for an end of each edge; name the two \
                     ends with the options source and target",
                    Value::Text(name.as_bytes())
                )));
            }
            Ok(column)
        };
        scan.ends.into_iter().map(Ok).chain(self.network.columns().map(find)).collect()
    }

    /// The filter for the edge table, which the option `where` describes.
    pub fn edge_filter(&self) -> FilterOptions<'_> {
        let (conditions, missing, warns) = (&self.conditions[..], &self.missing[..], !self.quiet);
        FilterOptions { conditions, missing, ids: self.ids, warns, counts_blanks: warns }
    }

    /// A filter for the table of vertices. Blank cells get no warning there, since the usual way to mark roots is a
    /// column that is blank for every other vertex.
    pub fn vertex_filter<'a>(&'a self, conditions: &'a [Condition]) -> FilterOptions<'a> {
        FilterOptions { conditions, counts_blanks: false, ..self.edge_filter() }
    }

    pub fn rules(&self, nocase: [bool; 2], encoding: Encoding) -> Rules<'_> {
        let sharing = Sharing {
            min_shared: self.min_shared.unwrap_or(1),
            max_group: self.max_group.unwrap_or(usize::MAX),
        };
        Rules { ids: self.ids, nocase, missing: &self.missing, sharing, warnings: !self.quiet, encoding }
    }
}

/// The items of an array, or of a string that holds one. `json_object` and `json_set` make such a string of an array
/// that comes from a column, such as `failed`.
fn array(json: &Json) -> Option<Vec<Json>> {
    match json {
        Json::String(text) => serde_json::from_str(text).ok(),
        other => other.as_array().cloned(),
    }
}

//! Random queries, each written over a function and over a plain table.

use fastrand::Rng;

use super::world::{OTHER, Subject, World};

/// The same query twice. It gives one text, with a `;` between rows.
pub struct Query {
    pub over_function: String,
    pub over_table: String,
}

struct Generator<'a> {
    rng: &'a mut Rng,
    world: &'a World,
    subject: &'a Subject,
    is_old: bool,
    /// The columns of other tables that are in scope.
    outer: Vec<String>,
}

impl Generator<'_> {
    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn collate(&mut self) -> &'static str {
        let rare = [" COLLATE NOCASE", " COLLATE RTRIM", " COLLATE uint", " COLLATE BINARY"];
        if self.rng.u8(..8) == 0 { self.pick(&rare) } else { "" }
    }

    fn column(&mut self) -> String {
        let columns = &self.subject.columns;
        let is_key =
            |name: &&String| ["vertex", "source", "target"].contains(&name.as_str()) || name.ends_with("_id");
        let keys: Vec<&String> = columns.iter().filter(is_key).collect();
        format!("c.{}", if self.rng.u8(..3) > 0 { self.pick(&keys).clone() } else { self.pick(columns) })
    }

    fn value(&mut self) -> String {
        let literal = self.pick(&self.world.literals);
        let value = match self.rng.u8(..12) {
            0..6 if !self.outer.is_empty() => self.pick(&self.outer.clone()),
            6 => format!("(SELECT {} FROM other LIMIT 1 OFFSET {})", self.pick(&OTHER), self.rng.u8(..7)),
            7 => format!("CAST({literal} AS {})", self.pick(&["TEXT", "INTEGER", "NUMERIC"])),
            8 => format!("coalesce({literal}, NULL)"),
            _ => literal.to_owned(),
        };
        value + self.collate()
    }

    fn subquery(&mut self, width: usize) -> String {
        let columns: Vec<String> =
            (0..width).map(|_| format!("s.{}{}", self.pick(&OTHER), self.collate())).collect();
        let filter =
            if self.rng.u8(..4) == 0 { format!(" WHERE s.small <> {}", self.value()) } else { String::new() };
        format!("(SELECT {} FROM other s{filter})", columns.join(", "))
    }

    fn test(&mut self) -> String {
        let (column, value) = (self.column(), self.value());
        match self.rng.u8(..16) {
            0..3 => format!("{column}{} = {value}", self.collate()),
            3..6 => format!("{value} = {column}"),
            6 => format!("{column} IS {value}"),
            7 => format!("{column} {} {value}", self.pick(&["<", ">=", "<>", "IS NOT"])),
            8 => format!("{column} {}", self.pick(&["IS NULL", "IS NOT NULL"])),
            9 | 10 => format!("{column} IN ({value}, {}, {})", self.value(), self.value()),
            11 => format!("{column} {} {}", self.pick(&["IN", "IN", "NOT IN"]), self.subquery(1)),
            12 => format!("({column}, {}) = ({value}, {})", self.column(), self.value()),
            13 | 14 => {
                let other = self.column();
                format!("{} IN {}", self.row_value(&column, &other), self.subquery(2))
            }
            _ if self.rng.bool() => format!("{} IN {}", self.row_value(&column, &value), self.subquery(2)),
            _ => {
                let other = self.column();
                format!(
                    "{} IN (VALUES ({value}, {}), (1, 1), (2, '2'))",
                    self.row_value(&column, &other),
                    self.value()
                )
            }
        }
    }

    /// The manual says to write `+` in a row value before IN, unless it is of two visible columns of one call.
    fn row_value(&self, first: &str, second: &str) -> String {
        let is_visible =
            |field: &str| self.subject.visible.iter().any(|own| field.strip_prefix("c.") == Some(own));
        let is_safe =
            first != second && is_visible(first) && is_visible(second) && self.subject.call.ends_with(')');
        if is_safe { format!("({first}, {second})") } else { format!("(+{first}, +{second})") }
    }

    fn condition(&mut self, depth: u8) -> String {
        match self.rng.u8(..5) {
            0 | 1 if depth > 0 => format!("({} OR {})", self.condition(depth - 1), self.condition(depth - 1)),
            2 if depth > 0 => format!("{} AND {}", self.condition(depth - 1), self.condition(depth - 1)),
            _ => self.test(),
        }
    }

    /// A query for one text a row, in which `{C}` stands for the subject, `{P}` for what picks its rows, and `{D}` for a second subject.
    fn template(&mut self, second: &Subject) -> String {
        let quoted = |table: &str, columns: &[String]| {
            columns
                .iter()
                .map(|column| format!("quote({table}.{column})"))
                .collect::<Vec<_>>()
                .join(" || ',' || ")
        };
        let shown = self.rng.usize(1..=self.subject.columns.len());
        let row = quoted("c", &self.subject.columns[..shown]);
        let select = |row: &str, rest: &str| format!("SELECT {row} AS text FROM {rest}");
        let is_free = self.subject.picks.is_none();
        let shape = self.rng.u8(if is_free { 0..12 } else { 5..12 });
        let alone = self.condition(2);
        if shape == 3 {
            self.outer = second.columns.iter().map(|column| format!("d.{column}")).collect();
        } else {
            self.outer = OTHER.map(|column| format!("o.{column}")).into();
        }
        let (on, filter) =
            (self.condition(2), if self.rng.u8(..3) == 0 { self.condition(1) } else { "1".into() });
        let pair = format!("quote(o.rowid) || ':' || {row}");
        match shape {
            0 | 1 => select(&row, &format!("{{C}} c WHERE {alone}")),
            2 => {
                // The columns go by other names inside, and get their own back outside.
                let columns = &self.subject.columns;
                let list =
                    |item: fn(&String) -> String| columns.iter().map(item).collect::<Vec<_>>().join(", ");
                let (inner, outer) =
                    (list(|own| format!("{own} AS my_{own}")), list(|own| format!("my_{own} {own}")));
                let limit = self.pick(&["", " LIMIT 99"]);
                select(
                    &row,
                    &format!("(SELECT {outer} FROM (SELECT {inner} FROM {{C}}{limit})) c WHERE {alone}"),
                )
            }
            3 => {
                let (both, join) = (
                    format!("{row} || {}", quoted("d", &second.columns[..1])),
                    self.pick(&["JOIN", "LEFT JOIN"]),
                );
                select(&both, &format!("{{D}} d {join} {{C}} c ON {on} WHERE {filter}"))
            }
            4 => {
                let join = self.pick(&["JOIN", "LEFT JOIN", "CROSS JOIN", "RIGHT JOIN", "FULL JOIN"]);
                select(&pair, &format!("{{C}} c {join} other o ON {on} WHERE {filter}"))
            }
            5..9 => {
                let joins =
                    ["JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "CROSS JOIN", "RIGHT JOIN", "FULL JOIN"];
                let join = self.pick(&joins[..if is_free { 7 } else { 5 }]);
                // As the manual says to, since SQLite 3.40 drops the arguments of a call straight after RIGHT JOIN.
                let wrapped = format!("(SELECT {} FROM {{C}})", self.subject.columns.join(", "));
                let right = if join == "RIGHT JOIN" && self.is_old { &wrapped } else { "{C}" };
                select(&pair, &format!("other o {join} {right} c ON {{P}}{on} WHERE {filter}"))
            }
            9 => {
                let exists = self.pick(&["EXISTS", "NOT EXISTS"]);
                select("o.rowid", &format!("other o WHERE {exists} (SELECT 1 FROM {{C}} c WHERE {{P}}{on})"))
            }
            10 => select(
                &format!("o.rowid || ':' || (SELECT count(*) FROM {{C}} c WHERE {{P}}{on})"),
                "other o",
            ),
            _ => {
                let (value, column) = (self.value(), self.column());
                select(
                    "o.rowid",
                    &format!("other o WHERE {value} IN (SELECT {column} FROM {{C}} c WHERE {{P}}{on})"),
                )
            }
        }
    }
}

/// One `SELECT`, or a compound of several. Its calls are often the same one, since SQLite then plans them all with one
/// virtual table.
pub fn query(rng: &mut Rng, world: &World, is_old: bool) -> Query {
    let free: Vec<&Subject> = world.subjects.iter().filter(|subject| subject.picks.is_none()).collect();
    let first = rng.choice(&world.subjects).unwrap();
    let (mut over_function, mut over_table) = (String::new(), String::new());
    for part in 0..[1, 1, 2, 3][rng.usize(..4)] {
        let subject = if part == 0 || rng.u8(..4) > 0 { first } else { rng.choice(&world.subjects).unwrap() };
        let second = if subject.picks.is_none() && rng.bool() { subject } else { rng.choice(&free).unwrap() };
        let operator = if part == 0 {
            ""
        } else {
            [" UNION ALL ", " UNION ALL ", " UNION ", " EXCEPT "][rng.usize(..4)]
        };
        let template = Generator { rng, world, subject, is_old, outer: Vec::new() }.template(second);
        let fill = |own: &str, picks: &str, other: &str| {
            operator.to_owned() + &template.replace("{C}", own).replace("{P}", picks).replace("{D}", other)
        };
        let picks = subject.picks.as_ref().map_or(String::new(), |picks| format!("c.{picks} AND "));
        over_function += &fill(&subject.call, "", &second.call);
        over_table += &fill(&subject.plain, &picks, &second.plain);
    }
    let as_one_text = |rows: String| format!("SELECT group_concat(text, ';') FROM ({rows})");
    Query { over_function: as_one_text(over_function), over_table: as_one_text(over_table) }
}

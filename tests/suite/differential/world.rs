//! A small random database, with a plain table of the result of each call that the queries make.

use fastrand::Rng;

use crate::support::{connect, line};

/// Ways to spell the vertices 1 to 9, each with a type for the edge table. Some differ only by a conversion or a
/// collation.
const SPELLINGS: [(&str, [&str; 9]); 5] = [
    ("INTEGER", ["1", "2", "3", "4", "5", "6", "7", "8", "9"]),
    ("TEXT", ["'1'", "'2'", "'3'", "'4'", "'5'", "'06'", "'6'", "'8.0'", "'x'"]),
    ("TEXT", ["'ann'", "'bo'", "'Ann'", "'éva'", "'ÉVA'", "'bo '", "'n1'", "'n01'", "'2'"]),
    ("TEXT COLLATE NOCASE", ["'ann'", "'bo'", "'Cy'", "'éva'", "'ÉVA'", "'1'", "'n1'", "'n01'", "'2'"]),
    ("", ["1", "'1'", "2", "2.5", "'2.5'", "x'31'", "'ann'", "'ANN'", "3"]),
];

/// The columns of the table `other`, which the queries join and compare with.
pub const OTHER: [&str; 8] = ["i", "r", "t", "b", "nocase", "padded", "custom", "small"];

/// One way to call a function, and the plain table that it must act as.
pub struct Subject {
    pub call: String,
    pub plain: String,
    /// What picks the plain table's rows for a call that takes an argument from the table `o`.
    pub picks: Option<String>,
    /// Those that a query may test: the visible ones, and the hidden ones that the call gives.
    pub columns: Vec<String>,
    pub visible: Vec<String>,
}

pub struct World {
    pub setup: String,
    pub subjects: Vec<Subject>,
    pub literals: Vec<&'static str>,
}

/// Each table function that the extension adds, with its visible columns' definitions and its arguments.
pub fn functions() -> Vec<(String, Vec<String>, Vec<String>)> {
    let db = connect();
    let list = |sql: &str| line(&db, sql).split(' ').map(|word| word.replace('|', " ")).collect::<Vec<_>>();
    let describe = |name: String| {
        let columns = format!("FROM pragma_table_xinfo('{name}') WHERE hidden");
        (name, list(&format!("SELECT name, type {columns} = 0")), list(&format!("SELECT name {columns}")))
    };
    list("SELECT name FROM pragma_module_list WHERE name GLOB 'k*' AND name NOT GLOB '*internal*' ORDER BY 1")
        .into_iter()
        .map(describe)
        .collect()
}

impl World {
    pub fn new(rng: &mut Rng, functions: &[(String, Vec<String>, Vec<String>)]) -> World {
        let (declared, names) = SPELLINGS[rng.usize(..SPELLINGS.len())];
        // A bow tie with a tail, and some more edges. The first vertex is adjacent to none after the third.
        let mut edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (4, 5), (5, 6), (6, 7), (7, 8)];
        edges.extend((0..rng.usize(..5)).map(|_| (rng.usize(1..9), rng.usize(1..9))));
        let edges: Vec<String> =
            edges.iter().map(|&(a, b)| format!("({}, {})", names[a], names[b])).collect();
        let mut literals =
            vec!["NULL", "0", "1", "2", "3", "2.0", "'1'", "'2'", "'edges'", "'nowhere'", "'{}'", "6"];
        literals.extend(names.into_iter().chain(["'BO'", "'cy'"]));
        let rows = (0..6).map(|_| {
            let value = format!("{}, ", literals[rng.usize(..literals.len())]).repeat(OTHER.len() - 1);
            format!("({value}{}, {})", rng.u8(1..4), names[rng.usize(3..9)])
        });
        let setup = format!(
            "CREATE TABLE edges(src {declared}, dst {declared}); INSERT INTO edges VALUES {};
            CREATE TABLE other(i INTEGER, r REAL, t TEXT, b, nocase TEXT COLLATE NOCASE, padded TEXT COLLATE RTRIM,
                custom TEXT COLLATE uint, small INTEGER, far);
            INSERT INTO other VALUES {};",
            edges.join(", "),
            rows.collect::<Vec<_>>().join(", ")
        );
        let mut world = World { setup, subjects: Vec::new(), literals };
        if rng.bool() {
            world.setup += "CREATE INDEX by_i ON other(i); CREATE INDEX by_t ON other(t); ANALYZE;";
        }
        for function in functions {
            (0..3).for_each(|_| world.add_subject(rng, function, declared, names));
        }
        world
    }

    fn add_subject(
        &mut self,
        rng: &mut Rng,
        function: &(String, Vec<String>, Vec<String>),
        declared: &str,
        names: [&str; 9],
    ) {
        let (name, shown, hidden) = function;
        let (id, is_named) = (self.subjects.len(), rng.u8(..5) == 0);
        let is_whole = ["kvcc_cut", "kecc_cut"].contains(&name.as_str()) && rng.bool();
        let mut options = vec![r#"'{"ids": "exact"}'"#, r#"'{"ids": "exact", "keep": true}'"#];
        if name == "kvcc_failures" {
            // Then each of its three columns of vertices is NULL in some rows.
            options.extend([r#"'{"ids": "exact", "fail": "any", "warnings": false}'"#; 3]);
        }
        if declared == "INTEGER" {
            options.extend(["NULL", "NULL", "", ""]);
        }
        // Each argument as the plain table holds it. Only `options` can be left out.
        let values = hidden.iter().map(|argument| match argument.as_str() {
            "edge_table" => "'edges'",
            "k" => ["1", "2"][rng.usize(..2)],
            "a" | "b" if is_whole => "NULL",
            "a" => names[0],
            "b" => names[rng.usize(3..9)],
            _ => options[rng.usize(..options.len())],
        });
        let values: Vec<&str> = values.filter(|value| !value.is_empty()).collect();
        let given = if is_named { &[] } else { &hidden[..values.len()] };
        // The column `small` goes up to 3, which `kvcc_failures` refuses.
        let varies = |argument: &String| {
            (argument == "k" && name != "kvcc_failures") || (argument == "b" && !is_whole)
        };
        let outer = given.iter().position(varies);
        let outer =
            outer.filter(|_| rng.u8(..3) == 0).map(|i| (i, if given[i] == "k" { "small" } else { "far" }));

        let is_vertex = |column: &&String| is_named && column.ends_with(' ');
        let columns =
            shown.iter().map(|column| format!("{column}{}", if is_vertex(&column) { declared } else { "" }));
        let columns = columns
            .chain(given.iter().map(|name| format!("{name} {}", if name == "k" { "INTEGER" } else { "" })));
        let columns: Vec<String> = columns.collect();
        let mut arguments: Vec<String> = values.iter().map(|&value| value.to_owned()).collect();
        let mut from = String::new();
        if let Some((i, column)) = outer {
            from = format!("(SELECT DISTINCT {column} FROM other) o CROSS JOIN ");
            arguments[i] = format!("o.{column}");
        }
        self.setup += &format!(
            "CREATE TABLE plain{id}({}); INSERT INTO plain{id} SELECT c.*{} FROM {from}{name}({}) c;\n",
            columns.join(", "),
            arguments[..given.len()].iter().map(|value| format!(", {value}")).collect::<String>(),
            arguments.join(", ")
        );
        let call = if is_named {
            self.setup +=
                &format!("CREATE VIRTUAL TABLE named{id} USING {name}({});\n", arguments.join(", "));
            format!("named{id}")
        } else {
            // SQLite treats a literal, an expression and a subquery differently.
            let disguise = |value: &String| match rng.u8(..6) {
                0 => format!("(SELECT {value})"),
                1 => format!("coalesce({value}, NULL)"),
                _ => value.clone(),
            };
            format!("{name}({})", arguments.iter().map(disguise).collect::<Vec<_>>().join(", "))
        };
        self.subjects.push(Subject {
            call,
            plain: format!("plain{id}"),
            picks: outer.map(|(i, column)| format!("{} = +o.{column}", given[i])),
            columns: names_of(&columns),
            visible: names_of(shown),
        });
    }
}

fn names_of(definitions: &[String]) -> Vec<String> {
    definitions.iter().map(|column| column.split(' ').next().unwrap().to_owned()).collect()
}

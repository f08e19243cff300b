//! SQL written against a release keeps working. Each line of `tests/released.tsv` is a query, a tab, and the rows that a
//! release gave for it. Lines are only ever added.

use crate::support::{connect, error, line, on_both};

const RELEASED: &str = include_str!("../released.tsv");

const SETUP: &str = "CREATE TABLE edges(src INTEGER, dst INTEGER);
    INSERT INTO edges VALUES (1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (4, 5), (4, 6), (5, 6), (6, 7), (8, 8);
    CREATE TABLE wide(weight, p, q); INSERT INTO wide SELECT src, 'v' || src, 'v' || dst FROM edges;
    CREATE TABLE alike(a, b); INSERT INTO alike VALUES (1, 2), ('2', 3), (3, 1);
    CREATE TABLE names(id, name); INSERT INTO names VALUES (1, 'alder'), (2, 'birch');";

#[test]
fn every_released_query_gives_the_same_rows() {
    on_both(SETUP, &RELEASED.lines().map(|line| line.split_once('\t').unwrap()).collect::<Vec<_>>());
}

#[test]
fn every_function_and_option_has_a_line() {
    let db = connect();
    let names =
        "SELECT name FROM (SELECT name FROM pragma_module_list UNION SELECT name FROM pragma_function_list)
        WHERE name GLOB 'k*' AND name NOT GLOB '*internal*'";
    for function in line(&db, names).split(' ') {
        assert!(RELEASED.contains(&format!("{function}(")), "{function}");
    }
    let message = error(&db, "SELECT * FROM kvcc('[]', 1, '{\"unknown\": 1}')");
    for option in message.split_once("the options are ").unwrap().1.replace(" and ", ", ").split(", ") {
        assert!(RELEASED.contains(&format!("\"{option}\":")), "{option}");
    }
}

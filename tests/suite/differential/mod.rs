//! In any query, a function acts as a table that holds its result. Generated queries run over each table function and
//! over a plain table, and must give the same rows. A refusal is a failure too: the generator writes each case that the
//! manual lists as the manual says to.

mod generate;
mod hosts;
mod world;

use generate::query;
use hosts::{Batch, Outcomes};
use world::{World, functions};

use crate::support::{library, seeds};

const QUERIES_PER_WORLD: usize = 250;

/// A view and a trigger that no query uses, with text that could be mistaken for part of one.
const UNRELATED: &str = "
    CREATE TABLE log(vertex, options, a, b);
    CREATE VIEW unused AS SELECT vertex AS who, options FROM log, other WHERE (vertex, a) IN (SELECT i, t FROM other);
    CREATE TRIGGER idle AFTER DELETE ON other BEGIN
        DELETE FROM log WHERE (vertex COLLATE NOCASE, b) IN (SELECT 1, 2) AND options = 1;
    END;";

fn sorted_rows(text: &str) -> Vec<&str> {
    let mut rows: Vec<&str> = text.split(';').collect();
    rows.sort();
    rows
}

fn compare(host: fn(&Batch<'_>) -> Outcomes, worlds: u64) {
    let functions = functions();
    assert!(functions.iter().any(|function| function.0 == "kvcc_around"));
    let version =
        host(&Batch { setup: String::new(), queries: vec!["SELECT sqlite_version()"], order: vec![0] });
    let is_old = version[0].as_deref().unwrap() < "3.41";
    let (mut total, mut with_rows, mut differences) = (0, 0, Vec::new());
    for (seed, mut rng) in seeds(worlds) {
        let world = World::new(&mut rng, &functions);
        let queries: Vec<_> = (0..QUERIES_PER_WORLD).map(|_| query(&mut rng, &world, is_old)).collect();
        let mut order: Vec<usize> = (0..queries.len()).collect();
        rng.shuffle(&mut order);
        let run = |queries, automatic_index| {
            let setup = format!("{} {UNRELATED} PRAGMA automatic_index = {automatic_index};", world.setup);
            host(&Batch { setup, queries, order: order.clone() })
        };
        // The right rows come from SQLite's simplest plans. The functions run with its defaults, as users have them.
        let right = run(queries.iter().map(|query| query.over_table.as_str()).collect(), "OFF");
        let found = run(queries.iter().map(|query| query.over_function.as_str()).collect(), "ON");
        for ((query, right), found) in queries.iter().zip(right).zip(found) {
            let right = right.unwrap_or_else(|error| panic!("seed {seed}: {}: {error}", query.over_table));
            (total, with_rows) = (total + 1, with_rows + usize::from(!right.is_empty()));
            if found.as_deref().map(sorted_rows) != Ok(sorted_rows(&right)) {
                let sql = &query.over_function;
                differences.push(format!("seed {seed}: {sql}\n  gives {found:.300?}\n  not {right:.300}"));
            }
        }
    }
    println!("{total} queries, {with_rows} with rows, {} different", differences.len());
    differences.sort_by_key(String::len);
    assert!(differences.is_empty(), "{}", differences[..differences.len().min(12)].join("\n"));
    assert!(with_rows > total / 3);
}

#[test]
fn generated_queries_agree_on_the_bundled_sqlite() {
    compare(hosts::bundled, 20);
}

#[test]
fn generated_queries_agree_on_the_systems_sqlite() {
    compare(hosts::shell, 20);
}

#[test]
#[ignore = "tests/versions/run runs it"]
fn generated_queries_agree_on_the_sqlite_of_apsw() {
    compare(hosts::apsw, 12);
}

#[test]
#[ignore = "tests/versions/run runs it"]
fn two_connections_get_along_on_the_sqlite_of_apsw() {
    assert!(hosts::apsw_script("scenarios.py").arg(library()).status().unwrap().success());
}

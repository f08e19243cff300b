//! In any query, a function acts as a table that holds its result. Generated queries run over each table function and
//! over a plain table, and must give the same rows, or one of the errors that the manual lists.

mod generate;
mod world;

use std::io::Write;

use generate::query;
use world::{World, functions};

use crate::support::{connect, run, seeds, shell_command, try_line};

const QUERIES_PER_WORLD: usize = 250;

/// Where SQLite gives a function too little to go on.
const DOCUMENTED_ERROR: &str = "in the row value before IN";

/// SQLite's automatic indexes have faults of their own, with RTRIM for one.
const PRAGMA: &str = "PRAGMA automatic_index = OFF;";

/// Each query's text or error.
type Outcomes = Vec<Result<String, String>>;

fn on_bundled(setup: &str, queries: &[&str]) -> Outcomes {
    let db = connect();
    // A stand-in for the shell's collation of this name.
    let key = |text: &str| text.replace('0', "").to_lowercase();
    db.create_collation("uint", move |a, b| key(a).cmp(&key(b))).unwrap();
    run(&db, &format!("{setup} {PRAGMA}"));
    queries.iter().map(|sql| try_line(&db, sql).map_err(|error| error.to_string())).collect()
}

fn in_shell(setup: &str, queries: &[&str]) -> Outcomes {
    let [mut script, output] = [0, 1].map(|_| tempfile::NamedTempFile::new().unwrap());
    let lines: String = queries.iter().map(|sql| format!(".print <>\n{sql};\n")).collect();
    write!(script, "{setup}\n.bail off\n{PRAGMA}\n{lines}").unwrap();
    let mut shell = shell_command(&[&format!(".read '{}'", script.path().display())]);
    let file = output.reopen().unwrap();
    shell.stdout(file.try_clone().unwrap()).stderr(file).status().unwrap();
    let printed = std::fs::read_to_string(output.path()).unwrap();
    let outcome = |text: &str| {
        let text = text.lines().filter(|line| !line.contains(": warning: ")).collect::<String>();
        if text.contains(" error") { Err(text) } else { Ok(text) }
    };
    let outcomes: Outcomes = printed.split("<>\n").skip(1).map(outcome).collect();
    assert_eq!(outcomes.len(), queries.len(), "{printed}");
    outcomes
}

fn compare(host: fn(&str, &[&str]) -> Outcomes, is_old: bool) {
    let functions = functions();
    assert!(functions.iter().any(|function| function.0 == "kvcc_around"));
    let (mut total, mut with_rows, mut refused, mut differences) = (0, 0, 0, Vec::new());
    for (seed, mut rng) in seeds(20) {
        let world = World::new(&mut rng, &functions);
        let queries: Vec<_> = (0..QUERIES_PER_WORLD).map(|_| query(&mut rng, &world, is_old)).collect();
        let plain: Vec<&str> = queries.iter().map(|query| query.over_table.as_str()).collect();
        let called: Vec<&str> = queries.iter().map(|query| query.over_function.as_str()).collect();
        let outcomes = host(&world.setup, &[&plain[..], &called].concat());
        for (i, sql) in called.iter().enumerate() {
            let sorted = |text: &str| {
                let mut rows: Vec<String> = text.split(';').map(str::to_owned).collect();
                rows.sort();
                rows
            };
            let expected =
                outcomes[i].as_ref().unwrap_or_else(|error| panic!("seed {seed}: {}: {error}", plain[i]));
            (total, with_rows) = (total + 1, with_rows + usize::from(!expected.is_empty()));
            match &outcomes[plain.len() + i] {
                Ok(found) if sorted(found) == sorted(expected) => {}
                Err(error) if error.contains(DOCUMENTED_ERROR) => refused += 1,
                other => differences
                    .push(format!("seed {seed}: {sql}\n  gives {other:.300?}\n  not {expected:.300}")),
            }
        }
    }
    println!("{total} queries, {with_rows} with rows, {refused} refused, {} different", differences.len());
    differences.sort_by_key(String::len);
    assert!(differences.is_empty(), "{}", differences[..differences.len().min(12)].join("\n"));
    assert!(with_rows > total / 3 && refused < total / 10);
}

#[test]
fn generated_queries_agree_on_the_bundled_sqlite() {
    compare(on_bundled, false);
}

#[test]
fn generated_queries_agree_on_the_systems_sqlite() {
    compare(in_shell, true);
}

//! The versions of SQLite on which the generated queries run.

use std::io::Write;
use std::process::Command;

use serde_json::json;

use crate::support::{connect, library, run, shell_command};

pub struct Batch<'a> {
    pub setup: String,
    pub queries: Vec<&'a str>,
    /// A host that can do so prepares all the queries in this order, before it runs any.
    pub order: Vec<usize>,
}

/// Each query's text or error.
pub type Outcomes = Vec<Result<String, String>>;

pub fn bundled(batch: &Batch<'_>) -> Outcomes {
    let db = connect();
    // A stand-in for the shell's collation of this name.
    let key = |text: &str| text.replace('0', "").to_lowercase();
    db.create_collation("uint", move |a, b| key(a).cmp(&key(b))).unwrap();
    run(&db, &batch.setup);
    let mut prepared: Vec<_> = batch.order.iter().map(|&i| (i, db.prepare(batch.queries[i]))).collect();
    prepared.sort_by_key(|&(i, _)| i);
    let text = |mut statement: rusqlite::Statement<'_>| {
        statement.query_row([], |row| row.get::<_, Option<String>>(0))
    };
    let outcomes = prepared.into_iter().map(|(_, statement)| statement.and_then(text));
    outcomes
        .map(|outcome| outcome.map(Option::unwrap_or_default).map_err(|error| error.to_string()))
        .collect()
}

pub fn shell(Batch { setup, queries, .. }: &Batch<'_>) -> Outcomes {
    let [mut script, output] = [0, 1].map(|_| tempfile::NamedTempFile::new().unwrap());
    let lines: String = queries.iter().map(|sql| format!(".print <>\n{sql};\n")).collect();
    write!(script, "{setup}\n.bail off\n{lines}").unwrap();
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

/// The command for a script in tests/versions, on the Python that `tests/versions/run` has set up.
pub fn apsw_script(name: &str) -> Command {
    let mut python = Command::new(std::env::var_os("KVCC_APSW_PYTHON").expect("run tests/versions/run"));
    python.arg(format!("{}/tests/versions/{name}", env!("CARGO_MANIFEST_DIR")));
    python
}

pub fn apsw(Batch { setup, queries, order }: &Batch<'_>) -> Outcomes {
    let mut input = tempfile::NamedTempFile::new().unwrap();
    let job = json!({"library": library(), "setup": setup, "queries": queries, "order": order});
    input.write_all(job.to_string().as_bytes()).unwrap();
    let output = apsw_script("host.py").stdin(input.reopen().unwrap()).output().unwrap();
    assert!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

//! The recipes and the manual's examples run as they are in the sqlite3 shell, and print what is expected.
//! Like a user, these tests load `dist/kvcc`, which `make test` builds first.

use std::env::consts::DLL_SUFFIX;
use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

fn path(relative: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn read(relative: impl AsRef<Path>) -> String {
    fs::read_to_string(path(&relative)).unwrap_or_else(|error| panic!("{:?}: {error}", relative.as_ref()))
}

/// A stand-in for the project's root, so that the files that an example writes are not left in the real one.
fn scratch_root() -> TempDir {
    let root = TempDir::new().unwrap();
    ["dist", "target"].iter().for_each(|folder| fs::create_dir(root.path().join(folder)).unwrap());
    for shared in ["examples", "sql", &format!("dist/kvcc{DLL_SUFFIX}")] {
        symlink(path(shared), root.path().join(shared)).unwrap();
    }
    root
}

/// What the script prints, less the padding that differs between versions of the shell.
fn run(script: &str) -> String {
    let (mut shell, root) = (Command::new("sqlite3"), scratch_root());
    shell.args(["-bail", "-init", "/dev/null"]).current_dir(root.path());
    let mut shell =
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    shell.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let output = shell.wait_with_output().unwrap();
    assert!(output.status.success(), "{script}: {}", String::from_utf8_lossy(&output.stderr));
    words(&String::from_utf8_lossy(&output.stdout))
}

fn words(table: &str) -> String {
    let lines = table.lines().filter(|line| line.contains(char::is_alphanumeric));
    lines
        .map(|line| {
            line.split([' ', '│']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ") + "\n"
        })
        .collect()
}

/// The pages whose examples are steps, which run in order in one shell and load their own tables.
const GUIDES: [&str; 2] = ["docs/guide.md", "docs/network-guide.md"];

/// The text of every page under `docs` whose examples stand alone.
fn manual() -> String {
    let files = fs::read_dir(path("docs")).unwrap().map(|entry| entry.unwrap().path());
    let is_page =
        |file: &PathBuf| file.extension().is_some_and(|end| end == "md") && !GUIDES.map(path).contains(file);
    files.filter(is_page).map(read).collect()
}

/// Each `sql` block of a page, with the `text` block that must follow it and show its output.
fn examples(page: &str) -> Vec<(&str, &str)> {
    let blocks: Vec<&str> = page.split("```").skip(1).step_by(2).collect();
    let example = |i: usize| {
        let sql = blocks[i].strip_prefix("sql\n")?;
        let shown = blocks.get(i + 1).and_then(|block| block.strip_prefix("text\n"));
        Some((sql, shown.unwrap_or_else(|| panic!("the page shows no output for: {sql}"))))
    };
    (0..blocks.len()).filter_map(example).collect()
}

#[test]
fn every_recipe_prints_its_expected_output_and_is_in_the_manual() {
    let recipes: Vec<PathBuf> =
        fs::read_dir(path("sql")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(recipes.len(), fs::read_dir(path("tests/recipes")).unwrap().count());
    for recipe in recipes {
        let name = recipe.file_stem().unwrap().to_str().unwrap();
        assert_eq!(run(&read(&recipe)), words(&read(format!("tests/recipes/{name}.txt"))), "{name}");
        assert!(manual().contains(&format!("sql/{name}.sql")), "{name}");
    }
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let setup = ".load dist/kvcc\n.import --csv examples/sample.csv edges\n.import --csv examples/lines.csv lines\n\
                 .import --csv examples/places.csv places\n.mode column\n";
    for (page, text, setup) in [("docs", manual(), setup), ("README.md", read("README.md"), "")] {
        assert!(!examples(&text).is_empty(), "{page}");
        for (sql, shown) in examples(&text) {
            assert_eq!(run(&format!("{setup}{sql}")), words(shown), "{page}: {sql}");
        }
    }
}

#[test]
fn the_guides_steps_print_what_it_shows() {
    for guide in GUIDES.map(read) {
        let (steps, shown): (String, String) = examples(&guide).into_iter().unzip();
        assert!(steps.contains(".import"));
        assert_eq!(run(&format!(".load dist/kvcc\n.mode column\n{steps}")), words(&shown));
    }
}

#[test]
fn every_function_has_an_example() {
    let names = "SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list;\n";
    let (before, after, manual) = (run(names), run(&format!(".load dist/kvcc\n{names}")), manual());
    let added: Vec<&str> = after
        .lines()
        .filter(|name| !before.lines().any(|old| old == *name) && !name.contains("internal"))
        .collect();
    assert!(added.contains(&"kvcc"));
    for name in added {
        let is_used =
            |sql: &str| sql.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
        assert!(examples(&manual).iter().any(|(sql, _)| is_used(sql)), "{name}");
    }
}

#[test]
fn the_demo_shows_one_core_and_four_groups() {
    let shown = run(&read("examples/demo.sql"));
    assert!(
        shown.contains("component_id vertices\n1 21\nBut")
            && shown.ends_with("\n4 earth mars neptune saturn venus\n"),
        "{shown}"
    );
}

//! Files through the shell's `.import`. Each gives the clean file's result, or an error that names the cause.

mod filters;
mod ids;
mod memberships;
mod signs;

use crate::support::{assert_has, library, shell, shell_error, try_shell};

const SAMPLE: &str = include_str!("../../examples/sample.csv");
const CSV: &str = ".mode csv";
const TABLE: &str = "CREATE TABLE edges(src, dst)";

/// At k = 1 any stray row would show.
fn import<T>(run: fn(&[&str]) -> T, file: impl AsRef<[u8]>, before: &[&str], options: &str) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("edges.txt");
    std::fs::write(&path, file).unwrap();
    let import = format!(".import '{}' edges", path.display());
    let query = format!("SELECT k, c.* FROM kvcc('edges') c WHERE k IN (1, 4) AND options = '{{{options}}}'");
    run(&[before, &[&import, ".mode list", &query]].concat())
}

#[track_caller]
fn reads(file: impl AsRef<[u8]>, before: &[&str], options: &str) {
    let clean = import(shell, SAMPLE, &[CSV], "");
    assert_has(&clean, &["1|1|moon\n", "4|4|venus\n"]);
    assert_eq!(import(shell, file, before, options), clean);
}

#[track_caller]
fn refuses(file: impl AsRef<[u8]>, before: &[&str], causes: &[&str]) {
    assert_has(&import(shell_error, file, before, ""), causes);
}

fn body() -> &'static str {
    SAMPLE.split_once('\n').unwrap().1
}

#[test]
fn ordinary_forms_give_the_clean_result() {
    reads(format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n")), &[CSV], "");
    reads(SAMPLE.replace("\ngold", "\n\n,\n , \ngold"), &[CSV], "");
    reads(SAMPLE.replace(',', "\t"), &[".mode tabs"], "");
    reads(SAMPLE.replace(',', ";"), &[CSV, ".separator ;"], "");
    reads(format!("Source,Target,Type,Weight\n{}", body().replace('\n', ",Undirected,1.0\n")), &[CSV], "");
    reads(
        format!("protein1 protein2 score\n{}", body().replace(',', " ").replace('\n', " 900\n")),
        &[".separator ' '"],
        "",
    );
    reads(SAMPLE.replace('\n', ",\n"), &[CSV], "");
    reads(SAMPLE.lines().map(|line| format!(",{line}\n")).collect::<String>(), &[CSV], "");
    reads(format!("# Nodes: 23\n{}", body()), &[TABLE, CSV], "");
}

#[test]
fn padded_cells_need_the_option_ids() {
    let padded = SAMPLE.replace("ash,", "ash ,").replace(",hazel", ", hazel").replacen("ash ,", "ash,", 1);
    refuses(&padded, &[CSV], &["look alike", "\"ids\": \"merge\""]);
    reads(&padded, &[CSV], r#""ids": "merge""#);
}

#[test]
fn the_wrong_separator_is_named() {
    for separator in [";", "\t", " "] {
        refuses(SAMPLE.replace(',', separator), &[CSV], &["only one column", ".separator"]);
        refuses(body().replace(',', separator), &[TABLE, CSV], &["no row has two endpoints", ".separator"]);
    }
}

#[test]
fn a_title_is_named() {
    refuses(format!("Ties\n{SAMPLE}"), &[CSV], &["title", "--skip"]);
    refuses(format!("Ties,\n,\nName,Friend\n{}", body()), &[CSV], &["title", "--skip"]);
    refuses(
        format!("Ties,,\n{}", SAMPLE.replace('\n', ",1\n")),
        &[CSV],
        &["kvcc: the first line", "title", "--skip"],
    );
    refuses(format!("Ties,March\n{SAMPLE}"), &[CSV], &["('src', 'dst') looks like a header"]);
}

#[test]
fn comments_are_named() {
    let snap = format!(
        "# Undirected graph\n# Nodes: 23 Edges: 58\n# FromNodeId\tToNodeId\n{}",
        body().replace(',', "\t")
    );
    refuses(&snap, &[".mode tabs"], &["comment", "--skip"]);
    refuses(&snap, &[TABLE, ".mode tabs"], &["('# FromNodeId', 'ToNodeId')", "--skip"]);
    refuses(snap.replace('\t', " "), &[TABLE, ".separator ' '"], &["('#', 'Undirected')", "--skip"]);
}

#[test]
fn a_header_in_the_wrong_place_is_named() {
    refuses(body(), &[CSV], &["'ash' and 'birch' look like an edge"]);
    refuses("1,2\n3,4\n", &[CSV], &["'1' and '2' look like an edge"]);
    for file in ["6,2,4,1289241911\n6,5,2,1289241941\n", "1,2,1\n3,4,1\n", "ash,elm,0.5\nash,oak,1\n"] {
        refuses(file, &[CSV], &["kvcc: the header line seems to be missing"]);
    }
    refuses(SAMPLE, &[TABLE, CSV], &["('src', 'dst') looks like a header"]);
}

#[test]
fn an_encoding_or_line_end_that_the_shell_cannot_read_is_named() {
    let gephi = format!("Source,Target,Weight\n{}", body().replace('\n', ",1\n"));
    for text in [SAMPLE, &gephi] {
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        refuses(utf16, &[CSV], &["kvcc: the file seems to be UTF-16"]);
        refuses(
            text.replace('\n', "\r"),
            &[CSV],
            &["kvcc: the file's lines seem to end in a bare carriage return"],
        );
    }
}

#[test]
fn edges_that_only_resemble_a_stray_line_are_kept() {
    for (file, options, vertex) in [
        ("src,dst\n#rust,#sqlite\nash,elm\n", "", "#rust"),
        ("src,dst\n#,ash\nash,elm\nelm,#\n", "", "#"),
        ("src,dst\nuser1,user2\nuser3,user4\n", "", "user1"),
        ("src,dst\na,b\nc,d\n", "", "a"),
        ("src,dst\nparent,child\nash,elm\n", r#""ids": "exact""#, "parent"),
        ("name,\nash,elm\n", r#""source": "name", "target": "?""#, "ash"),
        ("ash,elm\nelm,oak\n", r#""source": "ash", "target": "elm""#, "oak"),
    ] {
        assert_has(&import(shell, file, &[CSV], options), &[&format!("|{vertex}\n")]);
    }
}

#[test]
fn each_recipe_finds_the_samples_four_groups() {
    let named = ["amber gold hazel indigo olive scarlet teal", "earth mars neptune saturn venus"];
    for (name, groups) in [
        ("snap", ["5 6 7 8 9 10 11", "17 18 19 20 21"]),
        ("gephi", named),
        (
            "string",
            [
                "0.amber 0.gold 0.hazel 0.indigo 0.olive 0.scarlet 0.teal",
                "0.earth 0.mars 0.neptune 0.saturn 0.venus",
            ],
        ),
        ("excel", named),
    ] {
        let recipe =
            std::fs::read_to_string(format!("{}/sql/import-{name}.sql", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert_has(&recipe, &["\n.load dist/kvcc\n"]);
        let script = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&script, recipe.replace("dist/kvcc", &format!("'{}'", library().display()))).unwrap();
        let output = try_shell(&[&format!(".read '{}'", script.path().display())]);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{name}");
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_has(&printed, &groups);
        // Four rows, a heading and three rules.
        assert_eq!(printed.lines().count(), 8, "{printed}");
    }
}

#[test]
fn quotes_after_a_space_and_a_header_above_numbers_are_noticed() {
    let quoted = format!("src,dst\n{}", body().replace(',', ", \"").replace('\n', "\"\n"));
    refuses(quoted, &[CSV], &["look alike"]);
    refuses(
        "person,friend\n1,2\n2,3\n3,1\n",
        &[CSV, "CREATE TABLE edges(src INTEGER, dst INTEGER)"],
        &["header"],
    );
}

#[test]
fn a_lone_pair_of_numbered_genes_is_an_edge() {
    let found = import(shell, "BRCA1,BRCA2\nTP53,MDM2\n", &[CSV, TABLE], "");
    assert_eq!(found, "1|1|BRCA1\n1|1|BRCA2\n1|2|MDM2\n1|2|TP53\n");
}

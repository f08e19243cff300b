//! Which two columns of a table are the endpoints.

use rusqlite::Connection;

use crate::support::{connect, line, literal, on_both, refuses, run};

/// A table `t` with these columns and one row, in which each column holds its place, from 1.
fn table(columns: &str) -> Connection {
    let db = connect();
    let places: Vec<String> = (1..=columns.split(',').count()).map(|place| place.to_string()).collect();
    run(&db, &format!("CREATE TABLE t({columns}); INSERT INTO t VALUES ({})", places.join(", ")));
    db
}

fn query(options: &str) -> String {
    format!("SELECT vertex FROM kvcc('t', 1, {})", literal(options))
}

fn endpoints(columns: &str, options: &str) -> String {
    line(&table(columns), &query(options))
}

#[test]
fn the_only_two_columns_are_the_endpoints() {
    for columns in
        ["left_hand, other", "id INTEGER PRIMARY KEY, boss", "\"select\", \"a\"\"b\"", "\"\", \" \""]
    {
        assert_eq!(endpoints(columns, "{}"), "1 2", "{columns}");
    }
}

#[test]
fn a_conventional_pair_is_found_in_either_order() {
    let pairs = "src/dst source/target from/to u/v a/b head/tail from_id/to_id FromNodeId/ToNodeId \
                 protein1/protein2 user_a/user_b SOURCE/Target Source-Id/target_id node_1/node_2 id1/id2 \
                 user1_id/user2_id #node1/node2 \u{feff}Source/Target";
    for (a, b) in pairs.split(' ').map(|pair| pair.split_once('/').unwrap()) {
        assert_eq!(endpoints(&format!("weight, \"{a}\", note, \"{b}\""), "{}"), "2 4", "{a}");
        assert_eq!(endpoints(&format!("\"{b}\", \"{a}\", weight"), "{}"), "1 2", "{a}");
    }
    assert_eq!(endpoints("valid_from, valid_to, src, dst", "{}"), "3 4");
}

#[test]
fn a_specialist_pair_is_found_where_no_other_rule_gives_one() {
    let pairs = "bus0/bus1 node0/node1 pre/post pre_root_id/post_root_id bodyId_pre/bodyId_post \
                 unique_id_l/unique_id_r upstream/downstream citing/cited";
    for (a, b) in pairs.split(' ').map(|pair| pair.split_once('/').unwrap()) {
        assert_eq!(endpoints(&format!("name, kind, {a}, note, {b}"), "{}"), "3 5", "{a}");
        assert_eq!(endpoints(&format!("{a}, {b}, src, dst"), "{}"), "3 4", "{a}");
        assert_eq!(endpoints(&format!("{a}, {b}, subject, object"), "{}"), "3 4", "{a}");
    }
    assert_eq!(endpoints("pre INTEGER PRIMARY KEY, post, other", "{}"), "2 3");
    assert_eq!(endpoints("dataset_l, dataset_r, unique_id_l, unique_id_r, city_l, city_r", "{}"), "3 4");
    assert_eq!(endpoints("name, std_type, from_bus, to_bus, length_km", "{}"), "3 4");
    assert_eq!(endpoints("tower0, tower1, length", "{}"), "1 2");
    for columns in [
        "c0, c1, c2",
        "node0, node1, node2",
        "x0, y0, x1, y1",
        "x0, x1, y0, y1",
        "t0, t1, payer, payee",
        "bus0, bus1, node0, node1",
        "score_pre, score_post, patient",
        "payer, payee, balance0, balance1",
    ] {
        refuses(&table(columns), &query("{}"), &["cannot tell"]);
    }
}

#[test]
fn an_integer_primary_key_is_set_aside() {
    assert_eq!(endpoints("author, id integer PRIMARY KEY, reader", "{}"), "1 3");
    assert_eq!(endpoints("src INTEGER PRIMARY KEY, dst, weight", "{}"), "1 2");
    on_both(
        "ATTACH ':memory:' AS aux; CREATE TABLE aux.t(id INTEGER PRIMARY KEY, x, z); INSERT INTO t VALUES (1, 2, 3)",
        &[("SELECT vertex FROM kvcc('t', 1)", "2 3"), ("SELECT vertex FROM kvcc('aux.t', 1)", "2 3")],
    );
}

#[test]
fn it_never_guesses_between_two_readings() {
    for columns in [
        "author, reader, weight",
        "src, dst, source, target",
        "id TEXT PRIMARY KEY, author, reader",
        "id INTEGER PRIMARY KEY, author, reader, weight",
        "c1, c2, c3",
        "src, dst, dest",
    ] {
        let names = columns.split(", ").map(|column| literal(column.split(' ').next().unwrap()));
        let listed = names.collect::<Vec<_>>().join(", ");
        refuses(&table(columns), &query("{}"), &["cannot tell", &listed, "{\"source\": \""]);
    }
}

#[test]
fn the_options_name_the_columns() {
    assert_eq!(endpoints("src, dst, x, y", r#"{"source": "x", "target": "Y"}"#), "3 4");
    assert_eq!(endpoints("\"a\"\"b\", c, \" d \"", r#"{"source": "a\"b", "target": "d"}"#), "1 3");
    assert_eq!(endpoints("src, dst, source, target", r#"{"target": "target"}"#), "3 4");
    assert_eq!(endpoints("x, y", r#"{"source": "y"}"#), "1 2");
}

#[test]
fn a_row_leads_from_the_source_whichever_column_comes_first() {
    for (columns, named, from_first_column) in [
        ("payer, payee", "", true),
        ("dst, src", "", false),
        ("post, pre, weight", "", false),
        ("dst, src", r#", "source": "dst""#, true),
        ("payer, payee", r#", "target": "payer""#, false),
        ("src, dst, weight", r#", "source": "dst""#, false),
    ] {
        let paths =
            |a, b| format!(r#"kvcc_connectivity('t', {a}, {b}, '{{"direction": "forward"{named}}}')"#);
        let found = line(&table(columns), &format!("SELECT {}, {}", paths(1, 2), paths(2, 1)));
        assert_eq!(found, if from_first_column { "1|0" } else { "0|1" }, "{columns}{named}");
    }
}

#[test]
fn an_option_that_names_no_column_is_not_taken_for_a_string() {
    let db = table("src, dst, weight");
    refuses(
        &db,
        &query(r#"{"source": "src", "target": "dts"}"#),
        &["target names no column: 'dts'", "'dst'"],
    );
    refuses(&db, &query(r#"{"source": "src + 1", "target": "dst"}"#), &["source names no column"]);
    refuses(&db, &query(r#"{"source": "src", "target": "SRC"}"#), &["the same column"]);
    refuses(&db, &query(r#"{"source": "weight"}"#), &["cannot tell"]);
}

#[test]
fn one_column_suggests_the_separator() {
    refuses(&table("\"src;dst\""), &query("{}"), &["only one column, 'src;dst'", ".separator"]);
}

#[test]
fn a_pair_of_attributes_is_not_taken_for_the_endpoints() {
    for columns in [
        "user_id, friend_id, from_ts, to_ts",
        "payer, payee, from_currency, to_currency",
        "home, away, goals1, goals2",
    ] {
        refuses(&table(columns), &query("{}"), &["cannot tell"]);
    }
    assert_eq!(endpoints("id INTEGER PRIMARY KEY, from_airport, to_airport, seats", "{}"), "2 3");
    assert_eq!(endpoints("day, amount, from_account, to_account", "{}"), "3 4");
    refuses(&table("left_table, left_id, right_table, right_id"), &query("{}"), &[r#"{"source": "left_id""#]);
    refuses(&table(r#""?", "0", "1""#), &query("{}"), &[r#"{"source": "0", "target": "1"}"#]);
}

//! What `kvcc_html` writes into its page. `tests/browser/` checks what a browser makes of it.

#[allow(dead_code)]
#[path = "suite/support/mod.rs"]
mod support;

use std::collections::BTreeSet;

use rusqlite::Connection;
use serde_json::{Value as Json, json};
use support::graphs::{self, Edges, clique};
use support::{connect, error, groups, numbers, seeds, with_edges};

/// The bound that docs/picture.md gives.
const LARGEST_PAGE: usize = 6_000_000;

fn page(db: &Connection, k: u32, options: Json) -> String {
    db.query_row("SELECT kvcc_html('edges', ?, ?)", (k, options.to_string()), |row| row.get(0)).unwrap()
}

fn data_of(page: &str) -> Json {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

fn data(db: &Connection, k: u32, options: Json) -> Json {
    data_of(&page(db, k, options))
}

fn list(json: &Json) -> &[Json] {
    json.as_array().unwrap()
}

fn whole(json: &Json) -> u32 {
    json.as_u64().unwrap() as u32
}

/// A list of places, whether packed or not.
fn places(json: &Json) -> Vec<u32> {
    let Some(packed) = json.as_str() else { return list(json).iter().map(whole).collect() };
    let mut next = 0;
    let place = |digits: &str| {
        let digit = |letter: u8| u32::from(letter.to_ascii_lowercase() - b'a');
        next += digits.bytes().rev().fold(0, |gap, letter| 26 * gap + digit(letter)) + 1;
        next - 1
    };
    packed.split_inclusive(char::is_lowercase).map(place).collect()
}

fn names(data: &Json) -> &[Json] {
    list(&data["vertices"]["names"])
}

/// The vertices, which must be numbers, at these places of the page.
fn vertices(data: &Json, at: &Json) -> Vec<u32> {
    places(at)
        .into_iter()
        .map(|place| names(data)[place as usize].as_str().unwrap().parse().unwrap())
        .collect()
}

fn sorted(mut vertices: Vec<u32>) -> Vec<u32> {
    vertices.sort_unstable();
    vertices
}

fn members(data: &Json) -> Vec<Vec<u32>> {
    list(&data["components"]).iter().map(|component| sorted(vertices(data, &component["members"]))).collect()
}

/// The members of each node of the tree, with those of its children.
fn node_members(data: &Json) -> Vec<BTreeSet<u32>> {
    let nodes = list(&data["tree"]["nodes"]);
    let mut sets = vec![BTreeSet::new(); nodes.len()];
    for (i, node) in nodes.iter().enumerate().rev() {
        sets[i].extend(vertices(data, &node["members"]));
        if let Some(parent) = node["parent"].as_u64() {
            let set = sets[i].clone();
            sets[parent as usize].extend(set);
        }
    }
    sets
}

/// Cliques of five that all hold the vertex 0.
fn windmill(blades: u32) -> Edges {
    (0..blades).flat_map(|i| clique((4 * i + 1..4 * i + 5).chain([0]))).collect()
}

#[test]
fn components_and_measures_are_those_of_the_sql_functions() {
    for (seed, mut rng) in seeds(40) {
        let (db, k) = (with_edges(&graphs::random(&mut rng, 40)), rng.u32(1..5));
        for (model, function) in [("vcc", "kvcc"), ("ecc", "kecc"), ("core", "kcore")] {
            let options = json!({ "model": model });
            let data = data(&db, k, options.clone());
            assert_eq!(
                members(&data),
                groups(&db, &format!("SELECT * FROM {function}('edges', {k})")),
                "{seed}"
            );
            let measured = |c: &Json| {
                let clustering = json!((c["clustering"].as_f64().unwrap() * 1000.0).round() as u32);
                [
                    &c["id"],
                    &c["size"],
                    &c["edges"],
                    &c["shared"],
                    &c["diameter"],
                    &c["connectivity"],
                    &clustering,
                ]
                .map(whole)
            };
            let summary = format!(
                "SELECT component_id, vertices, edges, shared_vertices, diameter, connectivity,
                 CAST(round(clustering * 1000) AS INTEGER) FROM kvcc_summary('edges', {k}, '{options}')"
            );
            let shown: Vec<_> = list(&data["components"]).iter().map(measured).collect();
            assert_eq!(numbers(&db, &summary), shown, "{seed}");
        }
    }
}

#[test]
fn a_small_page_has_every_edge_and_the_whole_hierarchy() {
    for (seed, mut rng) in seeds(40) {
        let edges = graphs::random(&mut rng, 40);
        let db = with_edges(&edges);
        let data = data(&db, 2, json!({}));
        let mut carried = BTreeSet::new();
        for (place, earlier) in list(&data["vertices"]["earlier"]).iter().enumerate() {
            let v = vertices(&data, &json!([place]))[0];
            carried.extend(vertices(&data, earlier).into_iter().map(|w| (v.min(w), v.max(w))));
        }
        let simple = edges.iter().filter(|(a, b)| a != b).map(|&(a, b)| (a.min(b), a.max(b)));
        assert_eq!(carried, simple.collect(), "{seed}");

        let mut tree = Vec::new();
        for ((id, node), members) in (1..).zip(list(&data["tree"]["nodes"])).zip(node_members(&data)) {
            let parent = node["parent"].as_u64().map_or(0, |parent| parent as u32 + 1);
            let row = |v| vec![id, parent, whole(&node["kMin"]), whole(&node["kMax"]), v];
            tree.extend(members.into_iter().map(row));
        }
        assert_eq!(tree, numbers(&db, "SELECT * FROM kvcc_hierarchy('edges')"), "{seed}");
        let cohesion = |(place, k)| vec![vertices(&data, &json!([place]))[0], whole(k)];
        let cohesion: Vec<_> = list(&data["vertices"]["cohesion"]).iter().enumerate().map(cohesion).collect();
        assert_eq!(cohesion, numbers(&db, "SELECT * FROM kvcc_cohesion('edges')"), "{seed}");
        for (k, count) in (1..).zip(list(&data["tree"]["counts"])) {
            assert_eq!(
                whole(count) as usize,
                groups(&db, &format!("SELECT * FROM kvcc('edges', {k})")).len()
            );
        }
    }
}

#[test]
fn the_cuts_are_the_first_of_kvcc_cuts() {
    let mut seen = 0;
    for (seed, mut rng) in seeds(40) {
        let (db, k) = (with_edges(&graphs::random(&mut rng, 40)), rng.u32(1..4));
        let data = data(&db, k, json!({}));
        for component in list(&data["components"]) {
            let from = format!("FROM kvcc_cuts('edges', {k}) WHERE component_id = {}", component["id"]);
            let rows = numbers(&db, &format!("SELECT cut_id, cut_off, vertex {from}"));
            let cuts = rows.chunk_by(|a, b| a[0] == b[0]);
            let cuts: Vec<(u32, Vec<u32>)> =
                cuts.map(|cut| (cut[0][1], cut.iter().map(|row| row[2]).collect())).collect();
            let shown = component["cuts"].as_array().into_iter().flatten();
            let shown: Vec<_> =
                shown.map(|cut| (whole(&cut["cutOff"]), vertices(&data, &cut["members"]))).collect();
            assert_eq!(shown, cuts[..cuts.len().min(3)], "{seed}");
            assert_eq!(component["cutCount"], cuts.len(), "{seed}");
            seen += shown.len();
        }
    }
    assert!(seen > 0);
}

#[test]
fn leaders_have_the_most_neighbours_in_their_component() {
    // A wheel around 9, and a rim vertex with more edges than that, which lead nowhere.
    let spokes = (0..8).map(|v| (9, v)).chain((20..40).map(|v| (5, v)));
    let data =
        data(&with_edges(&graphs::ring(8, 1).into_iter().chain(spokes).collect::<Edges>()), 3, json!({}));
    assert_eq!(vertices(&data, &data["components"][0]["leaders"]), [9, 5, 0, 1]);
}

#[test]
fn labels_change_only_the_names() {
    let db = with_edges(&[clique(5..9), clique(8..12)].concat());
    db.execute_batch(
        "CREATE TABLE people(id, name, age);
         INSERT INTO people VALUES ('7', 'Zoe', 1), (8, 1984, 2), (9, NULL, 3), (99, 'absent', 4), (11, 'Abe', 5)",
    )
    .unwrap();
    let (plain, mut labelled) = (data(&db, 3, json!({})), data(&db, 3, json!({ "labels": "people" })));
    let expected = json!(["5", "6", ["Zoe", "7"], ["1984", "8"], "9", "10", ["Abe", "11"]]);
    assert_eq!(labelled["vertices"]["names"], expected);
    labelled["vertices"]["names"] = plain["vertices"]["names"].clone();
    assert_eq!(labelled, plain);

    db.execute_batch("CREATE VIEW ids AS SELECT id FROM people").unwrap();
    for (table, fault) in [("nobody", "is no table or view"), ("ids", "has one column")] {
        let message = error(&db, &format!("SELECT kvcc_html('edges', 3, json_object('labels', '{table}'))"));
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn positions_colours_and_labels_come_from_the_table_of_vertices() {
    let db = with_edges(&clique(1..5));
    db.execute_batch(
        "CREATE TABLE places(id, name, zip, lon, lat, nothing_yet);
         INSERT INTO places VALUES ('1', 'Ash', '007', ' 1.5', 2, NULL), (2, '', '2.50', 'NA', 2, NULL),
           (3, 'Elm', 3, -1, '1e2', NULL), (3, 'Alder', 3, -1, '1e2', NULL), (9, NULL, NULL, 0, 0, NULL)",
    )
    .unwrap();
    let placed = data(
        &db,
        3,
        json!({ "vertices": "places", "label": "name", "color": "zip", "x": "lon", "y": "lat" }),
    );
    assert_eq!(placed["vertices"]["names"], json!([["Ash", "1"], "2", ["Alder", "3"], "4", "9"]));
    assert_eq!(placed["vertices"]["colours"], json!(["007", 2.5, 3.0, null, null]));
    let positions =
        json!({ "x": [1.5, null, -1.0, null, 0.0], "y": [2.0, null, 100.0, null, 0.0], "isLongitude": true });
    assert_eq!(placed["network"]["positions"], positions);
    assert!(placed["warnings"].to_string().contains("gives 3 several values in the column 'name'"));

    let unplaced = data(&db, 3, json!({ "vertices": "places", "x": "nothing_yet", "y": "lat" }));
    assert_eq!(unplaced["network"]["positions"], Json::Null);
    assert!(unplaced["warnings"].to_string().contains("does not use the positions"));

    for (options, fault) in [
        (json!({ "color": "zip" }), "name that table with the option vertices"),
        (json!({ "vertices": "places", "x": "lon" }), "x and y go together"),
        (json!({ "vertices": "places", "color": "hue" }), "the option color names no column: 'hue'"),
        (json!({ "vertices": "places", "label": "name", "labels": "places" }), "give one"),
    ] {
        let message = error(&db, &format!("SELECT kvcc_html('edges', 3, '{options}')"));
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn the_page_says_how_the_table_was_read() {
    let db = with_edges(&[(1, 7), (2, 7), (1, 8), (2, 8), (3, 8)]);
    let source = |options| data(&db, 1, options)["source"].as_str().unwrap().to_owned();
    assert_eq!(
        source(json!({ "member": "src", "group": "dst", "min_shared": 2, "max_group": 5 })),
        "Two values of “src” in “edges” are joined if they share 2 or more of “dst”. Groups of more than 5 are left out."
    );
    assert_eq!(
        source(json!({ "where": { "dst": { ">=": 8 } }, "roots": [1], "without": [[2, 8]] })),
        "The edges are the rows of “edges”, where “dst” ≥ 8. Supply comes from 1. Already failed: 2 – 8."
    );
}

#[test]
fn a_listed_edge_that_has_several_rows_gets_a_warning() {
    let db = with_edges(&[(1, 2), (1, 2), (2, 3)]);
    assert!(data(&db, 1, json!({ "fail": "edges" }))["warnings"].to_string().contains("several rows"));
    assert_eq!(data(&db, 1, json!({ "fail": "edges", "parallel": true }))["warnings"], json!([]));
}

#[test]
fn a_page_with_roots_says_if_it_has_no_room_for_failures() {
    let db = with_edges(&(0..10_000).map(|v| (v, v + 1)).collect::<Vec<_>>());
    assert!(data(&db, 2, json!({ "roots": [0] }))["warnings"].to_string().contains("shows no failures"));
    assert_eq!(data(&db, 2, json!({}))["warnings"], json!([]));
}

#[test]
fn a_title_and_a_label_stay_text() {
    let db = with_edges(&[(1, 2)]);
    let plain = page(&db, 1, json!({}));
    for text in ["</title></script><script>alert(1)", "{{data}} /*{{script}}*/ /*{{style}}*/", "&lt; %s"] {
        db.execute_batch("DROP TABLE IF EXISTS names").unwrap();
        db.execute("CREATE TABLE names AS SELECT 1, ?", [text]).unwrap();
        let page = page(&db, 1, json!({ "title": text, "labels": "names" }));
        let data = data_of(&page);
        assert_eq!((&data["title"], &names(&data)[0]), (&json!(text), &json!([text, "1"])));
        assert_eq!(page.matches('<').count(), plain.matches('<').count(), "{text}");
        assert!(page.len() < plain.len() + 400, "{text}");
    }
}

#[test]
fn a_giant_has_all_its_names_and_its_parts_their_edges() {
    // Two thick rings, joined by two edges. The smaller fits a drawing.
    let small = graphs::ring(1000, 3).into_iter().map(|(a, b)| (a + 30_000, b + 30_000));
    let edges: Edges =
        graphs::ring(30_000, 2).into_iter().chain(small).chain([(0, 30_000), (9, 30_009)]).collect();
    let data = data(&with_edges(&edges), 2, json!({}));
    assert_eq!(members(&data), [Vec::from_iter(0..31_000)]);
    assert_eq!(node_members(&data)[2], (30_000..31_000).collect());
    let linked = list(&data["vertices"]["earlier"]).len() as u32;
    assert!(places(&data["tree"]["nodes"][2]["members"]).iter().all(|&place| place < linked));
}

#[test]
fn the_page_depends_on_the_graph_alone() {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = [graphs::random(&mut rng, 4000), windmill(3000)].concat();
    let first = page(&with_edges(&edges), 3, json!({ "threads": 1 }));
    let scrambled = with_edges(&graphs::scramble(&mut rng, &edges));
    assert!(first == page(&scrambled, 3, json!({ "threads": 2 })));
    let small = with_edges(&graphs::random(&mut rng, 60));
    assert!(page(&small, 3, json!({})) == page(&small, 3, json!({ "algorithm": "vcce*" })));
}

#[test]
fn focus_keeps_the_ids_of_its_components_even_past_the_listed_ones() {
    let db = with_edges(&windmill(3000));
    let data = data(&db, 4, json!({ "focus": 12_000 }));
    assert_eq!(members(&data), [[0, 11_997, 11_998, 11_999, 12_000]]);
    assert_eq!(data["components"][0]["id"], 3000);
    assert_eq!(vertices(&data, &json!([data["focus"]])), [12_000]);
    assert_eq!(data["tree"]["wanted"], json!([1, 1, 1, 1]));
    assert_eq!(list(&data["tree"]["nodes"]).last().unwrap()["id"], 3000);
}

#[test]
fn a_giant_is_drawn_by_the_neighbours_of_the_focus() {
    let data = data(&with_edges(&graphs::ring(5000, 2)), 4, json!({ "focus": 100 }));
    assert_eq!(data["components"][0]["size"], 5000);
    assert_eq!(vertices(&data, &data["components"][0]["excerpt"]), [100, 98, 99, 101, 102]);
}

#[test]
fn an_empty_result_is_a_page_and_an_unknown_focus_an_error() {
    let db = with_edges(&[clique(0..4), vec![(3, 9)]].concat());
    for (k, options) in [(4, json!({})), (u32::MAX, json!({})), (3, json!({ "focus": 9 }))] {
        assert_eq!(data(&db, k, options)["totals"]["wanted"], 0);
    }
    assert_eq!(data(&with_edges(&[]), 1, json!({}))["vertices"]["names"], json!([]));
    let message = error(&db, r#"SELECT kvcc_html('edges', 3, '{"focus": 77}')"#);
    assert!(message.starts_with("kvcc_html: the vertex 77 is not in the graph"), "{message}");
}

#[test]
fn any_name_stays_inside_the_data() {
    let cases = [
        ("'</script><script>alert(1)</script>'", "</script><script>alert(1)</script>"),
        ("'<!--<script>'", "<!--<script>"),
        ("'{{data}} /*{{script}}*/'", "{{data}} /*{{script}}*/"),
        ("'\"\\'", "\"\\"),
        ("'a' || char(8232) || 'b'", "a␤b"),
        ("CAST(x'610062' AS TEXT)", "a␀b"),
        ("CAST(x'61ff62' AS TEXT)", "a\u{fffd}b"),
        ("9223372036854775807", "9223372036854775807"),
        ("-9223372036854775808", "-9223372036854775808"),
        ("1.5", "1.5"),
        ("x'3c00'", "x'3c00'"),
    ];
    let plain = page(&with_edges(&[(1, 2)]), 1, json!({}));
    for (sql, shown) in cases {
        let db = connect();
        db.execute_batch(&format!("CREATE TABLE edges(a, b); INSERT INTO edges VALUES ('hub', {sql})"))
            .unwrap();
        let page = page(&db, 1, json!({}));
        assert!(names(&data_of(&page)).contains(&json!(shown)), "{sql}");
        assert_eq!(page.matches('<').count(), plain.matches('<').count(), "{sql}");
        assert!(!page.contains(['\0', '\u{2028}']), "{sql}");
    }
}

#[test]
fn many_components_with_long_names_give_a_bounded_page() {
    let db = with_edges(&(0..3000).flat_map(|i| clique(12 * i..12 * i + 12)).collect::<Edges>());
    db.execute_batch(
        "UPDATE edges SET src = src || printf('%.300c', '<'), dst = dst || printf('%.300c', '<')",
    )
    .unwrap();
    db.execute_batch("CREATE VIEW names AS SELECT DISTINCT src, src FROM edges").unwrap();
    let labelled = page(&db, 4, json!({ "labels": "names", "title": "<".repeat(100_000) }));
    assert!(labelled.len() < LARGEST_PAGE, "{}", labelled.len());
    let page = page(&db, 4, json!({}));
    let data = data_of(&page);
    assert!((LARGEST_PAGE / 2..LARGEST_PAGE).contains(&page.len()), "{}", page.len());
    assert_eq!((data["totals"]["wanted"].clone(), list(&data["components"]).len()), (json!(3000), 2500));
    assert!(names(&data).iter().all(|name| name.as_str().unwrap().ends_with("<…")));
}

#[test]
fn huge_cliques_and_heavy_overlaps_give_a_bounded_page() {
    let data = data(&with_edges(&clique(0..900)), 4, json!({}));
    assert_eq!(data["components"][0]["connectivity"], 899);
    assert!(data.to_string().len() < 30_000);

    // Each of 3000 components is one core of 60, and two vertices of its own.
    let spokes = (60..6060).flat_map(|v| (0..60).chain([v ^ 1]).map(move |w| (v, w)));
    let page = page(&with_edges(&clique(0..60).into_iter().chain(spokes).collect::<Edges>()), 61, json!({}));
    assert_eq!(data_of(&page)["totals"]["wanted"], 3000);
    assert!(page.len() < LARGEST_PAGE, "{}", page.len());
}

#[test]
fn a_costly_measure_is_left_out_for_the_giant_only() {
    // The diameter of a ring takes a search from every vertex.
    let edges = [graphs::ring(40_000, 1), clique(50_000..50_003)].concat();
    let data = data(&with_edges(&edges), 2, json!({}));
    assert_eq!(data["components"][0]["diameter"], Json::Null);
    assert_eq!(data["components"][0]["edges"], 40_000);
    assert_eq!(data["components"][1]["diameter"], 1);
}

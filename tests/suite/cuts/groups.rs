//! Arrays for `a` and `b`. Disjoint paths and a cut of the same size prove each other best.

use crate::support::graphs::{self, ring};
use crate::support::oracle::{Oracle, members, set_of};
use crate::support::{groups, line, numbers, refuses, seeds, with, with_edges};

#[test]
fn paths_and_cuts_between_groups_meet_at_mengers_number() {
    for (seed, mut rng) in seeds(600) {
        let edges = graphs::random(&mut rng, [12, 30, 60][seed as usize % 3]);
        let (db, oracle) = (with_edges(&edges), Oracle::new(&edges));
        let vertices: Vec<u32> = members(oracle.all).collect();
        if vertices.is_empty() {
            continue;
        }
        let mut sides =
            [0, 1].map(|_| (0..rng.u32(1..12)).map(|_| *rng.choice(&vertices).unwrap()).collect::<Vec<_>>());
        let (mut texts, mut lone) = (sides.each_ref().map(|side| format!("'{side:?}'")), 0);
        let side = rng.usize(..4);
        if side < 2 && !sides[1 - side].contains(&sides[side][0]) {
            sides[side].truncate(1);
            (texts[side], lone) = (sides[side][0].to_string(), set_of(&sides[side]));
        }
        let ([a, b], arguments) = (sides.map(|side| set_of(&side)), format!("'edges', {}", texts.join(", ")));

        let paths = groups(&db, &format!("SELECT * FROM kvcc_paths({arguments})"));
        let mut used = 0;
        for path in &paths {
            let set = set_of(path);
            assert_eq!((set & a, set & b), (1 << path[0], 1 << path[path.len() - 1]), "seed {seed}");
            assert_eq!((set & used & !lone, set.count_ones() as usize), (0, path.len()), "seed {seed}");
            assert!(path.windows(2).all(|hop| oracle.adjacent(hop[0], hop[1])), "seed {seed}");
            used |= set;
        }
        assert!(paths.is_sorted_by_key(|path| (path.len(), path)), "seed {seed}");
        let cut = numbers(&db, &format!("SELECT * FROM kvcc_cut({arguments})")).concat();
        assert!(cut.is_sorted() && cut.len() == paths.len() && set_of(&cut) & lone == 0, "seed {seed}");
        assert!(oracle.separates(set_of(&cut), a, b), "seed {seed}");
        assert_eq!(
            numbers(&db, &format!("SELECT kvcc_connectivity({arguments})")),
            [[cut.len() as u32]],
            "seed {seed}"
        );
    }
}

#[test]
fn a_member_can_be_removed_and_a_lone_vertex_cannot() {
    let db = with_edges(&ring(8, 1));
    let count = |a, b| line(&db, &format!("SELECT kvcc_connectivity('edges', {a}, {b})"));
    assert_eq!([count("0", "4"), count("'[0]'", "4"), count("0", "'[\"3\", 5.0]'")], ["2", "1", "2"]);
    assert_eq!(line(&db, "SELECT * FROM kvcc_cut('edges', 0, '[1]')"), "1");
    assert_eq!(line(&db, "SELECT * FROM kvcc_paths('edges', '[2]', '[2]')"), "1|0|2");
}

#[test]
fn of_several_cuts_the_one_nearest_a_is_given() {
    let db = with_edges(&ring(20, 1));
    assert_eq!(line(&db, "SELECT * FROM kvcc_cut('edges', 0, '[9, 10, 11]')"), "1 19");
    assert_eq!(line(&db, "SELECT * FROM kvcc_cut('edges', '[9, 10, 11]', 0)"), "9 11");
}

#[test]
fn a_text_that_is_a_vertex_is_no_array() {
    let db = with("CREATE TABLE edges(src, dst); INSERT INTO edges VALUES ('[1]', 2), (1, 3), (3, 2)");
    assert_eq!(line(&db, "SELECT vertex FROM kvcc_paths('edges', '[1]', 2)"), "[1] 2");
    assert_eq!(line(&db, "SELECT vertex FROM kvcc_paths('edges', '[ 1]', 2)"), "1 3 2");
}

#[test]
fn a_bad_array_is_refused() {
    let db = with_edges(&ring(8, 1));
    for (arguments, expected) in [
        ("'[0, 99]', 4", "the vertex 99 is not in the graph"),
        ("0, '[]'", "empty array"),
        ("0, '[3, null]'", "NULL"),
        ("0, '[3, [4]]'", "no JSON array of vertices"),
        ("'[3, 4]', 4", "4 is one of a and b, and a member of the other"),
        ("4, '[3, 4]'", "4 is one of a and b, and a member of the other"),
    ] {
        refuses(&db, &format!("SELECT * FROM kvcc_cut('edges', {arguments})"), &[expected]);
    }
}

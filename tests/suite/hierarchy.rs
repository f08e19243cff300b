//! `kvcc_hierarchy` and `kvcc_cohesion` agree with `kvcc` at every k.

use std::collections::BTreeMap;

use crate::support::graphs::{self, clique, ranked};
use crate::support::{groups, numbers, rows, seeds, with_edges};

#[test]
fn each_level_equals_kvcc_and_lies_in_its_parent() {
    for (seed, mut rng) in seeds(200) {
        let edges = graphs::random(&mut rng, [10, 40, 250][seed as usize % 3]);
        let db = with_edges(&edges);
        let sets = groups(&db, "SELECT * FROM kvcc_hierarchy('edges')");
        let nodes = numbers(
            &db,
            "SELECT DISTINCT parent_id, k_min, k_max, component_id FROM kvcc_hierarchy('edges')",
        );
        assert_eq!(sets, ranked(sets.clone()), "seed {seed}");
        assert!(sets.windows(2).all(|pair| pair[0] != pair[1]) && nodes.len() == sets.len(), "seed {seed}");

        let mut cohesion: BTreeMap<u32, u32> = edges.iter().flat_map(|&(a, b)| [(a, 0), (b, 0)]).collect();
        for k in 1..=nodes.iter().map(|node| node[2]).max().unwrap_or(0) + 1 {
            let level = sets.iter().zip(&nodes).filter(|(_, node)| (node[1]..=node[2]).contains(&k));
            let expected = groups(&db, &format!("SELECT * FROM kvcc('edges', {k})"));
            assert_eq!(
                level.map(|(set, _)| set.clone()).collect::<Vec<_>>(),
                expected,
                "seed {seed}, k = {k}"
            );
            cohesion.extend(expected.concat().into_iter().map(|v| (v, k)));
        }
        let cohesion: Vec<Vec<u32>> = cohesion.into_iter().map(|(v, k)| vec![v, k]).collect();
        assert_eq!(numbers(&db, "SELECT * FROM kvcc_cohesion('edges')"), cohesion, "seed {seed}");

        for (set, node) in sets.iter().zip(&nodes) {
            let Some(parent) = (node[0] as usize).checked_sub(1) else {
                assert_eq!(node[1], 1, "seed {seed}");
                continue;
            };
            assert!(node[0] < node[3] && nodes[parent][2] + 1 == node[1], "seed {seed}");
            assert!(set.iter().all(|v| sets[parent].contains(v)), "seed {seed}");
        }
    }
}

#[test]
fn a_clique_spans_all_its_levels_and_a_loop_has_no_cohesion() {
    let db = with_edges(&[clique(1..7), vec![(6, 7), (9, 9)]].concat());
    let nodes = "SELECT component_id, parent_id IS NULL, k_min, k_max, count(*) FROM kvcc_hierarchy('edges') GROUP BY 1";
    assert_eq!(numbers(&db, nodes), [[1, 1, 1, 1, 7], [2, 0, 2, 5, 6]]);
    assert_eq!(
        numbers(&db, "SELECT * FROM kvcc_cohesion('edges') WHERE vertex > 5"),
        [[6, 5], [7, 1], [9, 0]]
    );
    assert!(rows(&db, "SELECT * FROM kvcc_hierarchy('[]')").is_empty());
}

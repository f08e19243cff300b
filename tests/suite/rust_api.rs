//! The engine without SQLite.

use kvcc::{End, Graph};

use crate::support::oracle::Oracle;
use crate::support::{assert_has, graphs, groups, numbers, seeds, with_edges};

#[test]
fn the_library_equals_the_oracle_and_keeps_the_callers_numbers() {
    let far = |v: u32| v * 400_000_000;
    for (seed, mut rng) in seeds(50) {
        let edges = graphs::random(&mut rng, 10);
        let (graph, oracle) =
            (Graph::from_edges(edges.iter().map(|&(a, b)| (far(a), far(b)))).unwrap(), Oracle::new(&edges));
        assert_eq!(graph.connectivity().unwrap() as u32, oracle.connectivity(oracle.all), "seed {seed}");
        let hierarchy = graph.hierarchy().unwrap();
        for k in 1..6 {
            let expected: Vec<Vec<u32>> =
                oracle.vccs(k as u32).into_iter().map(|set| set.into_iter().map(far).collect()).collect();
            assert_eq!(graph.components(k).unwrap(), expected, "seed {seed}");
            let level = hierarchy.iter().filter(|node| (node.k_min..=node.k_max).contains(&k));
            assert!(level.map(|node| &node.vertices).eq(&expected), "seed {seed}");
        }
        assert!(graph.components(0).is_err());
    }
}

#[test]
fn weak_points_cuts_and_paths_equal_those_of_sql() {
    for (seed, mut rng) in seeds(50) {
        let edges: Vec<_> =
            graphs::random(&mut rng, 14).iter().map(|&(a, b)| (7 * a + 5, 7 * b + 5)).collect();
        let edges = [edges, vec![(1, 2), (2, 5), (3, 12)]].concat();
        let (graph, db) = (Graph::from_edges(edges.iter().copied()).unwrap(), with_edges(&edges));
        let table = |call: &str| numbers(&db, &format!("SELECT * FROM {call}"));

        let cores = graph.core_numbers().unwrap().into_iter().map(|(v, core)| vec![v, core as u32]);
        assert!(cores.eq(table("kcore_number('edges')")), "seed {seed}");
        let found = graph.articulations().unwrap().into_iter();
        let rows = found.map(|one| vec![one.vertex, one.parts as u32, one.cut_off as u32]);
        assert!(rows.eq(table("kvcc_articulations('edges')")), "seed {seed}");
        let rows =
            graph.bridges().unwrap().into_iter().map(|one| vec![one.source, one.target, one.cut_off as u32]);
        assert!(rows.eq(table("kvcc_bridges('edges')")), "seed {seed}");
        let rows = (1..).zip(graph.cuts(2, 1000).unwrap()).flat_map(|(id, cut)| {
            cut.vertices.into_iter().map(move |v| vec![id, cut.component as u32 + 1, cut.cut_off as u32, v])
        });
        assert!(rows.eq(table("kvcc_cuts('edges', 2)")), "seed {seed}");
        assert_eq!(graph.cut().unwrap(), Some(table("kvcc_cut('edges')").concat()), "seed {seed}");

        for (a, b, arguments) in [
            (End::Vertex(5), End::Vertex(3), "'edges', 5, 3"),
            (End::Group(&[5, 1, 5]), End::Group(&[1, 12]), "'edges', '[1, 5]', '[1, 12]'"),
        ] {
            let cut = table(&format!("kvcc_cut({arguments})")).concat();
            assert_eq!(graph.cut_between(a, b).unwrap(), Some(cut), "seed {seed}");
            let paths = groups(&db, &format!("SELECT * FROM kvcc_paths({arguments})"));
            assert_eq!(graph.paths(a, b).unwrap(), paths, "seed {seed}");
        }

        // SQL gives an edge's ends as the table has them.
        let edges_of = |arguments: &str| -> Vec<(u32, u32)> {
            let sql = format!(
                "SELECT min(source, target), max(source, target) FROM kecc_cut({arguments}) ORDER BY 1, 2"
            );
            numbers(&db, &sql).iter().map(|row| (row[0], row[1])).collect()
        };
        assert_eq!(graph.edge_cut().unwrap(), edges_of("'edges'"), "seed {seed}");
        assert_eq!(graph.edge_connectivity().unwrap(), edges_of("'edges'").len(), "seed {seed}");
        let (a, b, arguments) = (End::Group(&[5, 1]), End::Vertex(12), "'edges', '[1, 5]', 12");
        assert_eq!(graph.edge_cut_between(a, b).unwrap(), edges_of(arguments), "seed {seed}");
        let best_two = r#"'{"shortest": true, "max_paths": 2}'"#;
        for (paths, function, options) in [
            (graph.edge_paths(a, b), "kecc_paths", "NULL"),
            (graph.shortest_edge_paths(a, b, 2), "kecc_paths", best_two),
            (graph.shortest_paths(a, b, 2), "kvcc_paths", best_two),
        ] {
            let sql = format!("SELECT * FROM {function}({arguments}, {options})");
            assert_eq!(paths.unwrap(), groups(&db, &sql), "seed {seed}");
        }
    }
}

#[test]
fn what_has_no_answer_says_why() {
    let square = Graph::from_edges(graphs::ring(4, 1)).unwrap();
    let refusal = |b| square.paths(End::Vertex(0), b).unwrap_err().to_string();
    assert_has(&refusal(End::Vertex(9)), &["9 is not in the graph"]);
    assert_has(&refusal(End::Group(&[2, 0])), &["0 is at both ends"]);
    assert_has(&refusal(End::Group(&[])), &["must have a member"]);
    assert_has(&square.cuts(2, 1).unwrap_err().to_string(), &["max_cuts, 1,", "index 0"]);
    assert_eq!(square.cut_between(End::Vertex(0), End::Vertex(1)).unwrap(), None);
    assert_eq!(Graph::from_edges(graphs::clique(0..4)).unwrap().cut().unwrap(), None);
}

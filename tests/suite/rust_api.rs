//! The engine without SQLite.

use crate::support::oracle::Oracle;
use crate::support::{graphs, seeds};

#[test]
fn the_library_equals_the_oracle_and_keeps_the_callers_numbers() {
    let far = |v: u32| v * 400_000_000;
    for (seed, mut rng) in seeds(50) {
        let edges = graphs::random(&mut rng, 10);
        let (graph, oracle) = (
            kvcc::Graph::from_edges(edges.iter().map(|&(a, b)| (far(a), far(b)))).unwrap(),
            Oracle::new(&edges),
        );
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

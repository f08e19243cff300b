//! Each cut separates, has the size that the connectivity gives, and is the least.

use super::model::{RandomEnds, RandomNetwork, Width, is_close, subsets};
use crate::support::oracle::{members, set_of};
use crate::support::{graphs, numbers, refuses, seeds, with_edges};

const WIDTHS: [Width; 5] =
    [Width::One, Width::Rows, Width::LinesColumn, Width::CapacityColumn, Width::CapacityColumn];

fn scalar(network: &RandomNetwork, call: &str) -> f64 {
    network.db.query_row(&format!("SELECT {call}"), [], |row| row.get(0)).expect(call)
}

/// The rows of `kecc_cut`, once they are checked against the table and against `kecc_connectivity`.
fn edge_cut(network: &RandomNetwork, ends: Option<&RandomEnds>, seed: u64) -> Vec<(u32, u32)> {
    let mut query =
        network.db.prepare(&format!("SELECT * FROM {}", network.call("kecc_cut", ends, ""))).unwrap();
    let mut cut = Vec::new();
    for row in query.query_map([], |row| <(u32, u32, f64)>::try_from(row)).unwrap() {
        let (a, b, capacity) = row.unwrap();
        assert!(network.leads(a, b) && is_close(capacity, network.capacity_of(&[(a, b)])), "seed {seed}");
        assert!(network.rows.contains(&(a, b)), "seed {seed}");
        assert!(network.is_forward || a < b || !network.rows.contains(&(b, a)), "seed {seed}");
        cut.push((a, b));
    }
    assert!(cut.is_sorted_by(|a, b| a < b), "seed {seed}");
    let connectivity = scalar(network, &network.call("kecc_connectivity", ends, ""));
    assert!(is_close(connectivity, network.capacity_of(&cut)), "seed {seed}");
    cut
}

/// The rows of `kvcc_cut`, once they are checked against `kvcc_connectivity`.
fn vertex_cut(network: &RandomNetwork, ends: Option<&RandomEnds>, seed: u64) -> u64 {
    let cut = numbers(&network.db, &format!("SELECT * FROM {}", network.call("kvcc_cut", ends, ""))).concat();
    assert!(cut.is_sorted_by(|a, b| a < b), "seed {seed}");
    assert_eq!(
        scalar(network, &network.call("kvcc_connectivity", ends, "")),
        cut.len() as f64,
        "seed {seed}"
    );
    set_of(&cut)
}

#[test]
fn the_edge_cut_is_the_least_of_all_and_nearest_a() {
    for (seed, mut rng) in seeds(250) {
        let network = RandomNetwork::new(&mut rng, 10, &WIDTHS);
        for ends in [(); 3].map(|()| network.ends(&mut rng)) {
            let [a, b] = ends.sets;
            let capacity = |side| network.capacity_of(&network.leaving(side));
            let sides: Vec<u64> = subsets(network.all & !a & !b).map(|side| side | a).collect();
            let least = sides.iter().map(|&side| capacity(side)).fold(f64::INFINITY, f64::min);
            let cut = edge_cut(&network, Some(&ends), seed);
            assert!(is_close(network.capacity_of(&cut), least), "seed {seed}");
            assert_eq!(network.reach(a, 0, &cut) & b, 0, "seed {seed}");

            // Rounding decides between cuts of real capacities that tie.
            if network.capacity.iter().flatten().all(|capacity| capacity.fract() == 0.0) {
                let nearest =
                    sides.iter().filter(|&&side| capacity(side) == least).fold(!0, |all, side| all & side);
                assert_eq!(network.reach(a, 0, &cut), nearest, "seed {seed}");
                assert_eq!(cut.len(), network.leaving(nearest).len(), "seed {seed}");
            }
        }
    }
}

#[test]
fn the_vertex_cut_is_the_least_of_all_and_nearest_a() {
    for (seed, mut rng) in seeds(200) {
        let network = RandomNetwork::new(&mut rng, 10, &WIDTHS);
        for ends in [(); 3].map(|()| network.ends(&mut rng)) {
            let [a, b] = ends.sets;
            let cuts = subsets(network.all & !ends.lone).filter(|&cut| network.reach(a, cut, &[]) & b == 0);
            match cuts.min_by_key(|&cut| (cut.count_ones(), network.reach(a, cut, &[]).count_ones())) {
                Some(nearest) => assert_eq!(vertex_cut(&network, Some(&ends), seed), nearest, "seed {seed}"),
                None => {
                    let sql = format!("SELECT * FROM {}", network.call("kvcc_cut", Some(&ends), ""));
                    refuses(&network.db, &sql, &["adjacent"]);
                }
            }
        }
    }
}

#[test]
fn the_cuts_of_a_whole_graph_are_the_least_of_all() {
    for (seed, mut rng) in seeds(500) {
        let network = RandomNetwork::new(&mut rng, [6, 10][seed as usize % 2], &WIDTHS);
        let sides = subsets(network.all).filter(|&side| side != 0 && side != network.all);
        let least =
            sides.map(|side| network.capacity_of(&network.leaving(side))).fold(f64::INFINITY, f64::min);
        let cut = edge_cut(&network, None, seed);
        assert!(is_close(network.capacity_of(&cut), least) && network.is_split(0, &cut), "seed {seed}");

        match subsets(network.all).filter(|&cut| network.is_split(cut, &[])).map(u64::count_ones).min() {
            Some(least) => {
                let cut = vertex_cut(&network, None, seed);
                assert!(cut.count_ones() == least && network.is_split(cut, &[]), "seed {seed}");
            }
            None => {
                let connectivity = scalar(&network, &network.call("kvcc_connectivity", None, ""));
                assert_eq!(connectivity, f64::from(network.all.count_ones() - 1), "seed {seed}");
                let sql = format!("SELECT * FROM {}", network.call("kvcc_cut", None, ""));
                refuses(&network.db, &sql, &["complete"]);
            }
        }
    }
}

/// The maximum flow by the method of Ford and Fulkerson, on a matrix.
fn plain_max_flow(network: &RandomNetwork, [a, b]: [u64; 2]) -> f64 {
    let (mut room, mut total) = (network.capacity.clone(), 0.0);
    loop {
        let mut paths: Vec<Vec<usize>> = members(a).map(|v| vec![v as usize]).collect();
        let (mut reached, mut next) = (a, 0);
        while let Some(path) = paths.get(next).cloned() {
            for w in
                members(network.all & !reached).filter(|&w| room[path[path.len() - 1]][w as usize] > 1e-12)
            {
                reached |= 1 << w;
                paths.push([&path[..], &[w as usize]].concat());
            }
            next += 1;
        }
        let Some(path) = paths.iter().find(|path| b & 1 << path[path.len() - 1] != 0) else { return total };
        let amount = path.windows(2).map(|step| room[step[0]][step[1]]).fold(f64::INFINITY, f64::min);
        for step in path.windows(2) {
            room[step[0]][step[1]] -= amount;
            room[step[1]][step[0]] += amount;
        }
        total += amount;
    }
}

#[test]
fn on_larger_graphs_each_edge_cut_separates_and_equals_a_flow() {
    for (seed, mut rng) in seeds(80) {
        let network = RandomNetwork::new(&mut rng, 50, &WIDTHS);
        for ends in [(); 4].map(|()| network.ends(&mut rng)) {
            let cut = edge_cut(&network, Some(&ends), seed);
            assert_eq!(network.reach(ends.sets[0], 0, &cut) & ends.sets[1], 0, "seed {seed}");
            assert!(is_close(network.capacity_of(&cut), plain_max_flow(&network, ends.sets)), "seed {seed}");
        }
        let first = network.all & network.all.wrapping_neg();
        let pairs = members(network.all & !first).flat_map(|v| [[first, 1 << v], [1 << v, first]]);
        let least = pairs.map(|pair| plain_max_flow(&network, pair)).fold(f64::INFINITY, f64::min);
        let cut = edge_cut(&network, None, seed);
        assert!(is_close(network.capacity_of(&cut), least) && network.is_split(0, &cut), "seed {seed}");
    }
}

#[test]
fn a_vertex_cut_is_found_that_blocks_one_way_between_two_dense_halves() {
    for (seed, mut rng) in seeds(100) {
        // The halves are cliques. The way back from the second to the first leads only through the gates.
        let (gates, first, second) = (rng.u32(1..4), rng.u32(5..12), rng.u32(5..12));
        let n = gates + first + second;
        let part = |v: u32| usize::from(v >= gates) + usize::from(v >= gates + first);
        let pairs = (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
        let rows: Vec<_> = pairs.filter(|&(a, b)| (part(a), part(b)) != (2, 1)).collect();
        let (rows, names) = graphs::relabel(&mut rng, n, &rows);
        let cut =
            numbers(&with_edges(&rows), r#"SELECT * FROM kvcc_cut('edges', '{"direction": "forward"}')"#);
        assert_eq!(set_of(&cut.concat()), set_of(&names[..gates as usize]), "seed {seed}");
    }
}

//! Paths follow real lines, share nothing that can fail, are as many as can be, and on request the shortest.

use super::model::{RandomEnds, RandomNetwork, Width, is_close};
use crate::support::oracle::{members, set_of};
use crate::support::{groups, numbers, seeds};

const WIDTHS: [Width; 3] = [Width::One, Width::Rows, Width::LinesColumn];

/// One call of `kvcc_paths` or `kecc_paths`.
struct PathQuestion<'a> {
    network: &'a RandomNetwork,
    ends: RandomEnds,
    vertices_fail: bool,
    /// Whether an edge has the length of its line, and not 1.
    by_length: bool,
}

impl PathQuestion<'_> {
    fn call(&self, function: &str, more: &str) -> String {
        let family = if self.vertices_fail { "kvcc" } else { "kecc" };
        self.network.call(&format!("{family}_{function}"), Some(&self.ends), more)
    }

    fn paths(&self, max_paths: Option<usize>, is_shortest: bool) -> Vec<Vec<u32>> {
        let shortest =
            if self.by_length && is_shortest { "\"amount\"".into() } else { is_shortest.to_string() };
        let max_paths = max_paths.map_or("null".into(), |most| most.to_string());
        let more = format!(r#", "max_paths": {max_paths}, "shortest": {shortest}"#);
        groups(&self.network.db, &format!("SELECT * FROM {}", self.call("paths", &more)))
    }

    /// The lengths of the lines from `a` to `b` that paths may use.
    fn lines(&self, a: u32, b: u32) -> impl Iterator<Item = f64> {
        let usable = if self.vertices_fail { 1 } else { usize::MAX };
        let lines = self.network.lines[a as usize][b as usize].iter().take(usable);
        lines.map(|&length| if self.by_length { length } else { 1.0 })
    }

    /// The total length of a set of paths, or `None` if they break a rule.
    fn length_of(&self, paths: &[Vec<u32>]) -> Option<f64> {
        let (mut vertices, mut edges, mut total) = (0, Vec::new(), 0.0);
        for path in paths {
            let set = set_of(path);
            let is_route = set.count_ones() as usize == path.len()
                && self.ends.sets.map(|end| set & end) == [1 << path[0], 1 << path[path.len() - 1]];
            if !is_route || (self.vertices_fail && set & vertices & !self.ends.lone != 0) {
                return None;
            }
            vertices |= set;
            for step in path.windows(2) {
                let (a, b) = (step[0], step[1]);
                let edge = if self.network.is_forward { (a, b) } else { (a.min(b), a.max(b)) };
                total += self.lines(a, b).nth(edges.iter().filter(|&&used| used == edge).count())?;
                edges.push(edge);
            }
        }
        Some(total)
    }

    /// Every path from a to b that meets each only once.
    fn every_path(&self) -> Vec<Vec<u32>> {
        let [a, b] = self.ends.sets;
        let (mut open, mut found) = (members(a).map(|v| vec![v]).collect::<Vec<_>>(), Vec::new());
        while let Some(path) = open.pop() {
            let unvisited = members(self.network.all & !a & !set_of(&path));
            for next in unvisited.filter(|&next| self.network.leads(path[path.len() - 1], next)) {
                if b & 1 << next != 0 { &mut found } else { &mut open }.push([&path[..], &[next]].concat());
            }
        }
        found
    }

    /// The least total length of `chosen` and `more` further paths from `candidates`, by trying every choice.
    fn brute_force(&self, chosen: &[Vec<u32>], candidates: &[Vec<u32>], more: usize) -> Option<f64> {
        let length = self.length_of(chosen)?;
        if more == 0 {
            return Some(length);
        }
        let with =
            |i: usize| self.brute_force(&[chosen, &candidates[i..=i]].concat(), &candidates[i..], more - 1);
        (0..candidates.len()).filter_map(with).min_by(f64::total_cmp)
    }

    /// The least total length of 0 paths, 1 path, and so on up to the most. It lists an arc for each line, splits each
    /// vertex in two, and adds one path at a time by the method of Bellman and Ford.
    fn plain_least_lengths(&self) -> Vec<f64> {
        let (source, sink, mut arcs) = (128, 129, Vec::new());
        let mut add =
            |from, to, length: f64, room| arcs.extend([(from, to, length, room), (to, from, -length, 0)]);
        for v in members(self.network.all) {
            let (entry, exit) = (v as usize, v as usize + 64);
            add(entry, exit, 0.0, if self.vertices_fail && self.ends.lone & 1 << v == 0 { 1 } else { 9999 });
            add(source, entry, 0.0, 9999 * (self.ends.sets[0] >> v & 1));
            add(exit, sink, 0.0, 9999 * (self.ends.sets[1] >> v & 1));
            for w in members(self.network.all) {
                self.lines(v, w).for_each(|length| add(exit, w as usize, length, 1));
            }
        }
        let mut totals = vec![0.0];
        loop {
            let (mut distance, mut last_arc, mut has_changed) = ([f64::INFINITY; 130], [0; 130], true);
            distance[source] = 0.0;
            while std::mem::take(&mut has_changed) {
                for (i, &(from, to, length, room)) in arcs.iter().enumerate() {
                    if room > 0 && distance[from] + length < distance[to] - 1e-10 {
                        (distance[to], last_arc[to], has_changed) = (distance[from] + length, i, true);
                    }
                }
            }
            if distance[sink].is_infinite() {
                return totals;
            }
            totals.push(totals[totals.len() - 1] + distance[sink]);
            let mut node = sink;
            while node != source {
                arcs[last_arc[node]].3 -= 1;
                arcs[last_arc[node] ^ 1].3 += 1;
                node = arcs[last_arc[node]].0;
            }
        }
    }
}

#[test]
fn the_shortest_paths_beat_every_other_choice() {
    for (seed, mut rng) in seeds(250) {
        let network = RandomNetwork::new(&mut rng, 7, &WIDTHS);
        for vertices_fail in [true, false] {
            let ends = network.ends(&mut rng);
            let question = PathQuestion { network: &network, ends, vertices_fail, by_length: rng.bool() };
            let candidates = question.every_path();
            for count in 1..=if candidates.len() < 40 { 3 } else { 2 } {
                let paths = question.paths(Some(count), true);
                match question.brute_force(&[], &candidates, count) {
                    Some(least) => {
                        let length = question.length_of(&paths).filter(|_| paths.len() == count);
                        assert!(length.is_some_and(|length| is_close(length, least)), "seed {seed}");
                    }
                    None => assert!(paths.len() < count, "seed {seed}"),
                }
            }
        }
    }
}

#[test]
fn on_larger_graphs_the_paths_are_as_many_and_as_short_as_a_plain_flow_finds() {
    for (seed, mut rng) in seeds(200) {
        let network = RandomNetwork::new(&mut rng, [14, 50][seed as usize % 2], &WIDTHS);
        for vertices_fail in [true, false] {
            let ends = network.ends(&mut rng);
            let question = PathQuestion { network: &network, ends, vertices_fail, by_length: rng.bool() };
            let least = question.plain_least_lengths();
            let (most, connectivity) =
                (least.len() - 1, format!("SELECT {}", question.call("connectivity", "")));
            assert_eq!(numbers(&network.db, &connectivity), [[most as u32]], "seed {seed}");

            for max_paths in [None, Some(rng.usize(1..most + 2))] {
                let count = max_paths.unwrap_or(most).min(most);
                let any = question.paths(max_paths, false);
                assert!(any.len() == count && question.length_of(&any).is_some(), "seed {seed}");
                assert!(any.is_sorted_by_key(|path| (path.len(), path)), "seed {seed}");

                let shortest = question.paths(max_paths, true);
                let length = question.length_of(&shortest).filter(|_| shortest.len() == count);
                assert!(length.is_some_and(|length| is_close(length, least[count])), "seed {seed}");
                let lengths = shortest.chunks(1).map(|path| question.length_of(path).unwrap());
                assert!(lengths.is_sorted_by(|a, b| a < b || is_close(*a, *b)), "seed {seed}");
            }
        }
    }
}

//! A random table of lines, and the network that the manual says it stands for. Sets of vertices are bit masks.

use fastrand::Rng;
use rusqlite::Connection;

use crate::support::oracle::{members, set_of};
use crate::support::{connect, graphs, run};

/// What the number of lines, or the capacity, of an edge is read from.
#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    One,
    Rows,
    LinesColumn,
    CapacityColumn,
}

pub struct RandomNetwork {
    pub db: Connection,
    pub all: u64,
    pub is_forward: bool,
    /// From each vertex to each other: the length of each line, ascending, and their capacity together.
    pub lines: Vec<Vec<Vec<f64>>>,
    pub capacity: Vec<Vec<f64>>,
    /// The two ends of each row that counts.
    pub rows: Vec<(u32, u32)>,
    options: String,
}

/// The arguments a and b.
pub struct RandomEnds {
    pub sets: [u64; 2],
    /// Those of them that are lone vertices, and not arrays.
    pub lone: u64,
    pub sql: String,
}

impl RandomNetwork {
    /// A network on at most `n` vertices, with one of these widths.
    pub fn new(rng: &mut Rng, n: u32, widths: &[Width]) -> RandomNetwork {
        let width = *rng.choice(widths).unwrap();
        let direction = *rng.choice(&["ignore", "mutual", "forward", "forward"]).unwrap();
        // Tenths are rounded, and small ranges give many ties and zeros.
        let (unit, least, most) =
            (*rng.choice(&[1.0, 0.1]).unwrap(), rng.u32(..2), *rng.choice(&[2, 5, 99]).unwrap());
        let (db, n_by_n) = (connect(), |n| vec![vec![Vec::new(); n]; n]);
        let (mut written, mut rows) = (n_by_n(n as usize), Vec::new());
        run(&db, "CREATE TABLE edges(src INTEGER, dst INTEGER, lines INTEGER, amount NUMERIC)");
        let mut insert = db.prepare("INSERT INTO edges VALUES (?, ?, ?, ?)").unwrap();
        let (edges, repeats) = ([graphs::random(rng, n), vec![(0, 1)]].concat(), rng.u8(1..6));
        for &edge in &edges {
            for _ in 0..rng.u8(1..=repeats) {
                let (a, b) = if rng.bool() { edge } else { (edge.1, edge.0) };
                let (lines, amount) = (rng.usize(..3), f64::from(rng.u32(least..=most)) * unit);
                insert.execute((a, b, lines as u32, amount)).unwrap();
                let lines = if width == Width::LinesColumn { lines } else { 1 };
                if a != b && lines > 0 {
                    written[a as usize][b as usize].extend(vec![amount; lines]);
                    rows.push((a, b));
                }
            }
        }
        drop(insert);

        written.iter_mut().flatten().for_each(|amounts: &mut Vec<f64>| amounts.sort_by(f64::total_cmp));
        let (mut lines, mut capacity) = (n_by_n(n as usize), vec![vec![0.0; n as usize]; n as usize]);
        for (a, b) in (0..n as usize).flat_map(|a| (0..n as usize).map(move |b| (a, b))) {
            let (out, back) = (&written[a][b], &written[b][a]);
            let [sum_out, sum_back] = [out, back].map(|amounts| amounts.iter().sum::<f64>());
            let (mut own, sum): (Vec<f64>, f64) = match direction {
                "ignore" => ([&out[..], back].concat(), sum_out + sum_back),
                "mutual" => (out.iter().zip(back).map(|(x, y)| x.min(*y)).collect(), sum_out.min(sum_back)),
                _ => (out.clone(), sum_out),
            };
            own.sort_by(f64::total_cmp);
            if matches!(width, Width::One | Width::CapacityColumn) {
                own.truncate(1);
            }
            capacity[a][b] = if width == Width::CapacityColumn { sum } else { own.len() as f64 };
            lines[a][b] = own;
        }
        let option = match width {
            Width::One => r#""parallel": false"#,
            Width::Rows => r#""parallel": true"#,
            Width::LinesColumn => r#""parallel": "lines""#,
            Width::CapacityColumn => r#""capacity": "amount""#,
        };
        // Keeping the graph makes one pair after another work in the same arrays.
        let options = format!(r#""direction": "{direction}", {option}, "keep": true, "warnings": false"#);
        let all = edges.iter().fold(0, |all, &(a, b)| all | set_of(&[a, b]));
        RandomNetwork { db, all, is_forward: direction == "forward", lines, capacity, rows, options }
    }

    /// A call of the function on this network. `more` is empty, or further options that start with a comma.
    pub fn call(&self, function: &str, ends: Option<&RandomEnds>, more: &str) -> String {
        let ends = ends.map_or("NULL, NULL", |ends| &ends.sql);
        format!("{function}('edges', {ends}, '{{{}{more}}}')", self.options)
    }

    /// Two ends that share no vertex. Each is a lone vertex or an array.
    pub fn ends(&self, rng: &mut Rng) -> RandomEnds {
        let mut vertices: Vec<u32> = members(self.all).collect();
        rng.shuffle(&mut vertices);
        let (first, second) = vertices.split_at(vertices.len() / 2);
        let mut lone = 0;
        let [(a, a_sql), (b, b_sql)] = [first, second].map(|half| {
            if rng.bool() {
                lone |= 1 << half[0];
                return (1 << half[0], half[0].to_string());
            }
            let group = &half[..rng.usize(1..=half.len().div_ceil(2))];
            (set_of(group), format!("'{group:?}'"))
        });
        RandomEnds { sets: [a, b], lone, sql: format!("{a_sql}, {b_sql}") }
    }

    pub fn leads(&self, from: u32, to: u32) -> bool {
        !self.lines[from as usize][to as usize].is_empty()
    }

    /// The edges that lead out of a set.
    pub fn leaving(&self, side: u64) -> Vec<(u32, u32)> {
        let pairs = members(side).flat_map(|a| members(self.all & !side).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| self.leads(a, b)).collect()
    }

    pub fn capacity_of(&self, edges: &[(u32, u32)]) -> f64 {
        edges.iter().map(|&(a, b)| self.capacity[a as usize][b as usize]).sum()
    }

    /// The vertices that can be reached from `start`, once these vertices and edges have failed.
    pub fn reach(&self, start: u64, vertices: u64, edges: &[(u32, u32)]) -> u64 {
        let has_failed = |a, b| edges.contains(&(a, b)) || (!self.is_forward && edges.contains(&(b, a)));
        let (mut reached, mut waiting) = (start & !vertices, members(start & !vertices).collect::<Vec<_>>());
        while let Some(a) = waiting.pop() {
            for b in
                members(self.all & !vertices & !reached).filter(|&b| self.leads(a, b) && !has_failed(a, b))
            {
                reached |= 1 << b;
                waiting.push(b);
            }
        }
        reached
    }

    /// Whether some surviving vertex cannot reach some other, once these vertices and edges have failed.
    pub fn is_split(&self, vertices: u64, edges: &[(u32, u32)]) -> bool {
        let left = self.all & !vertices;
        members(left).any(|v| self.reach(1 << v, vertices, edges) != left)
    }
}

/// Every subset of a set.
pub fn subsets(set: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(set), move |&subset| Some(subset.checked_sub(1)? & set))
}

/// Whether two sums of tenths are equal but for rounding.
pub fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-8
}

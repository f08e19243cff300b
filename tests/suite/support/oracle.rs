//! Answers by brute force, from the definitions, for graphs on the vertices below 64. No flows are used.

use std::cell::RefCell;

use super::graphs::ranked;

/// A set of vertices, one bit each.
pub type Set = u64;

pub fn members(set: Set) -> impl Iterator<Item = u32> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(Set::trailing_zeros)
}

pub fn set_of(vertices: &[u32]) -> Set {
    vertices.iter().fold(0, |set, v| set | 1 << v)
}

/// The nonempty subsets.
fn subsets(set: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(set), move |sub| Some(sub.wrapping_sub(1) & set)).take_while(|&sub| sub != 0)
}

/// A subset of at most `size` vertices that passes the test.
fn find_subset(set: Set, size: u32, chosen: Set, test: &impl Fn(Set) -> bool) -> Option<Set> {
    if test(chosen) {
        return Some(chosen);
    }
    let mut choices = members(set).filter(|_| size > 0);
    choices.find_map(|v| find_subset(set & ((1 << v) - 1), size - 1, chosen | 1 << v, test))
}

pub struct Oracle {
    pub all: Set,
    pub around: [Set; 64],
}

impl Oracle {
    pub fn new(edges: &[(u32, u32)]) -> Oracle {
        let mut graph = Oracle { all: 0, around: [0; 64] };
        for &(a, b) in edges {
            graph.all |= 1 << a | 1 << b;
            if a != b {
                graph.around[a as usize] |= 1 << b;
                graph.around[b as usize] |= 1 << a;
            }
        }
        graph
    }

    pub fn adjacent(&self, a: u32, b: u32) -> bool {
        self.around[a as usize] & 1 << b != 0
    }

    pub fn degree(&self, v: u32, within: Set) -> u32 {
        (self.around[v as usize] & within).count_ones()
    }

    /// The sets within 0, 1, 2… steps of `v`, until they stop growing.
    fn balls(&self, v: u32, within: Set) -> impl Iterator<Item = Set> {
        let grow = move |&ball: &Set| {
            Some(members(ball).fold(ball, |next, w| next | self.around[w as usize] & within))
                .filter(|&next| next != ball)
        };
        std::iter::successors(Some(1 << v), grow)
    }

    pub fn reach(&self, v: u32, within: Set) -> Set {
        self.balls(v, within).last().unwrap()
    }

    pub fn is_connected(&self, set: Set) -> bool {
        set == 0 || self.reach(set.trailing_zeros(), set) == set
    }

    fn small_cut(&self, set: Set, k: u32) -> Option<Set> {
        find_subset(set, k - 1, 0, &|cut| !self.is_connected(set & !cut))
    }

    /// More than k vertices, and connected after any k − 1 are removed.
    pub fn is_k_connected(&self, set: Set, k: u32) -> bool {
        set.count_ones() > k && self.small_cut(set, k).is_none()
    }

    fn is_k_edge_connected(&self, set: Set, k: u32) -> bool {
        let crossing = |side: Set| members(side).map(|v| self.degree(v, set & !side)).sum::<u32>();
        set.count_ones() > 1 && subsets(set).skip(1).all(|side| crossing(side) >= k)
    }

    pub fn connectivity(&self, set: Set) -> u32 {
        (1..).take_while(|&k| self.is_k_connected(set, k)).last().unwrap_or(0)
    }

    /// The fewest other vertices that part `a` from `b`, with any edge between the two left out.
    pub fn separation(&self, a: u32, b: u32) -> u32 {
        let mut apart = Oracle { all: self.all, around: self.around };
        apart.around[a as usize] &= !(1 << b);
        let parts = |cut: Set| apart.reach(a, self.all & !cut) & 1 << b == 0;
        (0..).find(|&size| find_subset(self.all & !(1 << a | 1 << b), size, 0, &parts).is_some()).unwrap()
    }

    /// The connected components of a set.
    pub fn parts(&self, mut set: Set) -> Vec<Set> {
        let next = || {
            let part = self.reach(members(set).next()?, set);
            set &= !part;
            Some(part)
        };
        std::iter::from_fn(next).collect()
    }

    /// The vertices of a set that are outside its largest connected component.
    pub fn cut_off(&self, set: Set) -> u32 {
        set.count_ones() - self.parts(set).into_iter().map(Set::count_ones).max().unwrap_or(0)
    }

    /// Each minimum cut of a connected set after what it cuts off: the worst first, with ties by vertices.
    pub fn minimum_cuts(&self, set: Set) -> Vec<(u32, Vec<u32>)> {
        let cuts = RefCell::new(Vec::new());
        find_subset(set, self.connectivity(set), 0, &|cut| {
            if !self.is_connected(set & !cut) {
                cuts.borrow_mut().push((self.cut_off(set & !cut), members(cut).collect::<Vec<_>>()));
            }
            false
        });
        let mut cuts = cuts.into_inner();
        cuts.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        cuts
    }

    /// Whether no path leads from `a` to `b` once `cut` is gone.
    pub fn separates(&self, cut: Set, a: Set, b: Set) -> bool {
        self.parts(self.all & !cut).into_iter().all(|part| part & a == 0 || part & b == 0)
    }

    /// The largest k for which deleting vertices of degree below k, again and again, leaves `v`.
    pub fn core_number(&self, v: u32) -> u32 {
        let peel = |k, set: Set| members(set).find(|&w| self.degree(w, set) < k).map(|w| set & !(1 << w));
        let core = |k| std::iter::successors(Some(self.all), |&set| peel(k, set)).last().unwrap();
        (1..).take_while(|&k| core(k) & 1 << v != 0).last().unwrap_or(0)
    }

    pub fn diameter(&self, set: Set) -> u32 {
        members(set).map(|v| self.balls(v, set).count() as u32 - 1).max().unwrap()
    }

    /// The maximal sets that pass the test, by trying every subset.
    fn maximal(&self, test: impl Fn(Set) -> bool) -> Vec<Vec<u32>> {
        let mut found: Vec<Set> = Vec::new();
        // A set comes after all that hold it.
        for set in subsets(self.all) {
            if found.iter().all(|larger| set & !larger != 0) && test(set) {
                found.push(set);
            }
        }
        ranked(found.into_iter().map(|set| members(set).collect()).collect())
    }

    pub fn vccs(&self, k: u32) -> Vec<Vec<u32>> {
        self.maximal(|set| self.is_k_connected(set, k))
    }

    pub fn eccs(&self, k: u32) -> Vec<Vec<u32>> {
        self.maximal(|set| self.is_k_edge_connected(set, k))
    }

    /// The k-ECCs if each of the graph's `rows` is a line of its own.
    pub fn eccs_by_rows(&self, rows: &[(u32, u32)], k: usize) -> Vec<Vec<u32>> {
        self.maximal(|set| {
            let inside = || rows.iter().map(|&(a, b)| set_of(&[a, b])).filter(move |ends| ends & !set == 0);
            let crossing = |side: Set| inside().filter(|ends| ends & side != 0 && ends & !side != 0).count();
            set.count_ones() > 1 && subsets(set).skip(1).all(|side| crossing(side) >= k)
        })
    }

    pub fn cores(&self, k: u32) -> Vec<Vec<u32>> {
        self.maximal(|set| members(set).all(|v| self.degree(v, set) >= k) && self.is_connected(set))
    }

    /// The k-VCCs of a graph too large for [`Oracle::vccs`], by splitting at cuts found by trying all.
    pub fn vccs_by_splitting(&self, k: u32) -> Vec<Vec<u32>> {
        let (mut waiting, mut found) = (vec![self.all], Vec::new());
        while let Some(set) = waiting.pop() {
            if let Some(weak) = members(set).find(|&v| self.degree(v, set) < k) {
                waiting.push(set & !(1 << weak));
            } else if let Some(cut) = self.small_cut(set, k) {
                let side = self.reach((set & !cut).trailing_zeros(), set & !cut);
                waiting.extend([side | cut, set & !side]);
            } else if set != 0 {
                found.push(members(set).collect());
            }
        }
        ranked(found)
    }
}

/// The k-ECCs of a graph of any size, by splitting at minimum cuts (Stoer and Wagner, 1997).
pub fn eccs_by_splitting(edges: &[(u32, u32)], k: u32) -> Vec<Vec<u32>> {
    let graph = Oracle::new(edges);
    let weight = |a: Set, b: Set| members(a).map(|v| graph.degree(v, b)).sum::<u32>();
    let (mut waiting, mut found) = (vec![graph.all], Vec::new());
    'sets: while let Some(set) = waiting.pop() {
        let mut nodes: Vec<Set> = members(set).map(|v| 1 << v).collect();
        while nodes.len() > 1 {
            let mut added = nodes[0];
            for i in 1..nodes.len() {
                let tightest = (i..nodes.len()).max_by_key(|&j| weight(nodes[j], added)).unwrap();
                nodes.swap(i, tightest);
                added |= nodes[i];
            }
            let last = nodes.pop().unwrap();
            if weight(last, set & !last) < k {
                waiting.extend([last, set & !last]);
                continue 'sets;
            }
            *nodes.last_mut().unwrap() |= last;
        }
        if set.count_ones() > 1 {
            found.push(members(set).collect());
        }
    }
    ranked(found)
}

//! The vertices that a page carries, with every edge among them.

use std::cmp::Reverse;

use super::{Subject, fits};
use crate::graph::Graph;
use crate::job::{Buf, Job, Result, sort_by};

const VERTICES: usize = 25_000;
const EDGES: usize = 150_000;

/// How many vertices stand for a component that is too large to draw.
const EXCERPT: usize = 40;

const ABSENT: u32 = u32::MAX;

/// The page knows a vertex by its place: its position in the order of admission.
pub struct Cast<'g> {
    graph: &'g Graph,
    /// For each vertex of the graph, its place or [`ABSENT`].
    places: Buf<u32>,
    vertices: Vec<u32>,
    /// For each place, the earlier places that are adjacent to it.
    earlier: Vec<Vec<u32>>,
    edges: usize,
    /// Set at the first refusal, so that no vertex's neighbours are scanned twice.
    full: bool,
}

impl<'g> Cast<'g> {
    /// Starts with all of a small graph, and with the focus.
    pub fn new(job: &Job<'_>, subject: &Subject<'g>) -> Result<Self> {
        let graph = subject.graph;
        let places = job.filled(graph.order(), ABSENT)?;
        let mut cast =
            Cast { graph, places, vertices: Vec::new(), earlier: Vec::new(), edges: 0, full: false };
        if fits(graph.order(), graph.size()) {
            cast.admit(job, &job.collect(graph.vertices())?)?;
        }
        if let Some(focus) = subject.focus {
            cast.admit(job, &[focus])?;
            // If it is in no component, its neighbours are all there is to show.
            cast.admit(job, &graph.neighbours(focus)[..graph.degree(focus).min(EXCERPT)])?;
        }
        Ok(cast)
    }

    /// Adds as much of `set` as there is room for.
    pub fn admit(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()> {
        for &v in set {
            job.tick(1)?;
            if self.full || self.place(v).is_some() {
                continue;
            }
            let earlier = self.among(job, self.graph.neighbours(v))?;
            self.full = self.vertices.len() == VERTICES || self.edges + earlier.len() > EDGES;
            if !self.full {
                self.places[v as usize] = self.vertices.len() as u32;
                self.vertices.push(v);
                self.edges += earlier.len();
                self.earlier.push(earlier);
            }
        }
        Ok(())
    }

    /// Adds the members nearest the focus, or else the best connected, and returns their places.
    pub fn admit_excerpt(
        &mut self,
        job: &Job<'_>,
        set: &[u32],
        focus: Option<u32>,
        memberships: &[u32],
    ) -> Result<Vec<u32>> {
        let graph = self.graph;
        let nearness =
            |v| focus.map_or(0, |focus| if v == focus { 2 } else { u8::from(graph.adjacent(v, focus)) });
        let rank = |v| Reverse((nearness(v), graph.degree(v) as u32, memberships[v as usize]));
        let mut ranked = job.collect(set.iter().map(|&v| (rank(v), v)))?;
        if focus.is_some() {
            // The far hubs of a large component say nothing about the focus.
            ranked.retain(|&(Reverse((nearness, ..)), _)| nearness > 0);
        }
        sort_by(job, &mut ranked, Ord::cmp)?;
        let excerpt: Vec<u32> = ranked.iter().take(EXCERPT).map(|&(_, v)| v).collect();
        self.admit(job, &excerpt)?;
        self.among(job, &excerpt)
    }

    pub fn place(&self, v: u32) -> Option<u32> {
        Some(self.places[v as usize]).filter(|&place| place != ABSENT)
    }

    /// The places of those of `set` that are here.
    pub fn among(&self, job: &Job<'_>, set: &[u32]) -> Result<Vec<u32>> {
        job.tick(set.len())?;
        Ok(set.iter().filter_map(|&v| self.place(v)).collect())
    }

    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    pub fn earlier_neighbours(&self) -> &[Vec<u32>] {
        &self.earlier
    }
}

//! The vertices that the picture's page *carries*, which are those written into its data. A large graph has more than
//! there is room for. The first vertices to be added come with every edge among them, and the rest with no edges.

use serde_json::{Value as Json, json};

use super::Subject;
use super::document::written_size;
use super::packed::pack;
use super::text::{self, LONGEST_NAME, fitted};
use crate::job::{Buf, Job, Result};

/// The most bytes that the page spends on the names and other facts of all its vertices, and on their edges. If the
/// user gave positions, with the options `x` and `y`, the page carries the whole graph and these limits do not apply.
const VERTEX_BYTES: usize = 2_800_000;
const EDGE_BYTES: usize = 1_000_000;

const ABSENT: u32 = u32::MAX;

/// The page knows a vertex by its place: its position in the order in which vertices were added.
pub struct Carried<'a> {
    subject: &'a Subject<'a>,
    /// For each vertex of the graph: how many components hold it, its cohesion, and its place or [`ABSENT`]. `cohesion`
    /// is `None` if the hierarchy took too much work to find.
    pub memberships: &'a [u32],
    pub cohesion: Option<&'a [u32]>,
    places: Buf<u32>,
    /// Four columns, each indexed by place: the vertex's name (with its label, if it has one), the number of components
    /// that hold it, its cohesion, and its value in the column that the option `color` names. The last two columns are
    /// empty if the page has no such data.
    columns: [Vec<Json>; 4],
    /// For each vertex that comes with its edges, the places of its neighbours that were added before it, as written
    /// by [`pack`].
    earlier: Vec<String>,
    vertex_bytes: usize,
    edge_bytes: usize,
    /// Set once `add_with_edges` has run out of room, either for edges or in its half of [`VERTEX_BYTES`]. `add_names`
    /// sets it too. After that no vertex is added with its edges, so the neighbours of a vertex that did not fit are
    /// never scanned again.
    edges_full: bool,
}

impl<'a> Carried<'a> {
    pub fn new(
        job: &Job<'_>,
        subject: &'a Subject<'a>,
        memberships: &'a [u32],
        cohesion: Option<&'a [u32]>,
    ) -> Result<Self> {
        Ok(Carried {
            subject,
            memberships,
            cohesion,
            places: job.filled(subject.input.graph.order(), ABSENT)?,
            columns: Default::default(),
            earlier: Vec::new(),
            vertex_bytes: 0,
            edge_bytes: 0,
            edges_full: false,
        })
    }

    /// Adds as much of `set` as there is room for, with its edges. It also stops once half of [`VERTEX_BYTES`] is used,
    /// which leaves the other half for [`Carried::add_names`].
    pub fn add_with_edges(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()> {
        for &v in set {
            job.tick(1)?;
            if self.edges_full {
                break;
            }
            if self.place(v).is_some() {
                continue;
            }
            let earlier = pack(self.among(job, self.subject.input.graph.neighbours(v))?);
            self.edge_bytes += earlier.len() + r#""","#.len();
            self.edges_full = self.subject.positions.is_none()
                && (self.edge_bytes > EDGE_BYTES || self.vertex_bytes > VERTEX_BYTES / 2);
            if !self.edges_full {
                self.add(job, v)?;
                self.earlier.push(earlier);
            }
        }
        Ok(())
    }

    /// Adds as much of `set` as there is room for, without edges. No edges are added after this.
    pub fn add_names(&mut self, job: &Job<'_>, set: &[u32]) -> Result<()> {
        self.edges_full = true;
        for &v in set {
            job.tick(1)?;
            if self.vertex_bytes > VERTEX_BYTES {
                break;
            }
            if self.place(v).is_none() {
                self.add(job, v)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, job: &Job<'_>, v: u32) -> Result<()> {
        let shown = |text: String| fitted(&text, LONGEST_NAME);
        let name = shown(text::shown(self.subject.input.vertices.get(v)));
        let label = self.subject.labels.as_ref().and_then(|labels| labels.label(v));
        let cells = [
            Some(label.map_or_else(|| json!(name), |label| json!([shown(label), name]))),
            Some(json!(self.memberships[v as usize])),
            self.cohesion.map(|cohesion| json!(cohesion[v as usize])),
            self.subject.colours.as_ref().map(|colours| match colours.colour(v) {
                Json::String(text) => json!(shown(text)),
                other => other,
            }),
        ];
        self.places[v as usize] = self.len() as u32;
        for (column, cell) in self.columns.iter_mut().zip(cells) {
            let Some(cell) = cell else { continue };
            let bytes = written_size(&cell) + 1;
            job.tick(bytes)?;
            job.charge(bytes + size_of::<Json>())?;
            self.vertex_bytes += bytes;
            column.push(cell);
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.columns[0].len()
    }

    /// Whether the page has every vertex and every edge, with each vertex at the place of its own number.
    pub fn is_whole_graph(&self) -> bool {
        self.subject.is_drawn_whole() && self.earlier.len() == self.subject.input.graph.order()
    }

    pub fn place(&self, v: u32) -> Option<u32> {
        Some(self.places[v as usize]).filter(|&place| place != ABSENT)
    }

    /// The places of the vertices of `set`, leaving out any that the page does not carry.
    pub fn among(&self, job: &Job<'_>, set: &[u32]) -> Result<Vec<u32>> {
        job.tick(set.len())?;
        Ok(set.iter().filter_map(|&v| self.place(v)).collect())
    }

    pub fn to_json(&self) -> Json {
        let [names, memberships, cohesion, colours] = &self.columns;
        json!({
            "names": names,
            "memberships": memberships,
            "cohesion": cohesion,
            "colours": colours,
            "earlier": self.earlier,
        })
    }
}

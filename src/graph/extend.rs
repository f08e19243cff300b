//! A copy of a graph with more vertices.

use super::Graph;
use crate::job::{Job, MAX_COUNT, Result, Stop};

impl Graph {
    /// The graph with one new vertex for each list, in turn, joined to those in it. Each must be ascending.
    /// Takes linear time.
    pub fn extended(&self, job: &Job<'_>, lists: &[&[u32]]) -> Result<Graph> {
        let added: usize = lists.iter().map(|list| list.len()).sum();
        if self.order() + lists.len() > MAX_COUNT || self.size() + added > MAX_COUNT {
            return Err(Stop::TooMany("edges"));
        }
        let mut out = Graph {
            starts: job.with_capacity(self.starts.len() + lists.len())?,
            targets: job.with_capacity(self.targets.len() + 2 * added)?,
        };
        out.starts.put(0);
        let mut rests = lists.to_vec();
        for v in self.vertices() {
            job.tick(1 + self.degree(v))?;
            out.targets.extend(self.neighbours(v))?;
            for (new, rest) in (self.order() as u32..).zip(&mut rests) {
                if let Some(later) = rest.strip_prefix(&[v]) {
                    out.targets.put(new);
                    *rest = later;
                }
            }
            out.starts.put(out.targets.len() as u32);
        }
        for list in lists {
            out.targets.extend(list)?;
            out.starts.put(out.targets.len() as u32);
        }
        Ok(out)
    }
}

//! Questions about the rows behind an edge: which way round they are written, and whether there are several.
//! `Details::written` has the answers. It is `None` for a membership table, whose rows put members in groups and are
//! not edges.

use once_cell::unsync::Lazy;

use super::Input;
use super::outage::Outage;
use crate::graph::RowCounts;
use crate::input::options::Direction;
use crate::job::{Job, Result};

const USE_PARALLEL: &str = "if each row is a line of its own, pass the option '{\"parallel\": true}'";

impl Input {
    /// The ends of an edge in the order in which the table has them, so that a plain join finds its row. They are
    /// sorted if the table has both orders. An edge with a direction stays as it is.
    pub fn ends_as_written(&self, [a, b]: [u32; 2]) -> [u32; 2] {
        let (low, high) = (a.min(b), a.max(b));
        match self.rows_along(low, high) {
            _ if self.details.forward => [a, b],
            Some(0) => [high, low],
            _ => [low, high],
        }
    }

    /// A warning for a function that reports these edges as weak points, if some have several rows. Those rows were
    /// read as one edge, but may be separate lines that would not fail together.
    pub fn repeated_rows_warning(
        &self,
        job: &Job<'_>,
        edges: impl Iterator<Item = [u32; 2]>,
    ) -> Result<Option<String>> {
        Ok(self.first_with_several_rows(job, edges)?.map(|edge| {
            let [a, b] = self.ends_as_written(edge).map(|v| self.vertices.get(v));
            format!(
                "some of the edges in the result, such as the one between {a} and {b}, have several rows, which \
                 were read as one edge; {USE_PARALLEL}"
            )
        }))
    }

    /// A warning if an edge that fails in this outage has several rows, since the user may mean only one of them. An
    /// *outage* is a list of failed vertices and edges, which the user gave in the argument or option called `name`.
    /// The warning does not name the edge, so that a join over many outages gives one warning and not hundreds.
    pub fn outage_warning(&self, job: &Job<'_>, name: &str, outage: &Outage) -> Result<Option<String>> {
        Ok(self.first_with_several_rows(job, outage.lines.iter().map(|&(edge, _)| edge))?.map(|_| {
            format!(
                "{name} names an edge that has several rows, which were read as one edge and so all fail \
                 together; {USE_PARALLEL}"
            )
        }))
    }

    /// The first of these edges that would have two or more lines under the option `parallel`, or `None` if that option
    /// is set already. In a table that lists every edge both ways, a row and its reverse count as one line.
    fn first_with_several_rows(
        &self,
        job: &Job<'_>,
        edges: impl Iterator<Item = [u32; 2]>,
    ) -> Result<Option<[u32; 2]>> {
        if self.is_parallel {
            return Ok(None);
        }
        let lists_both_ways = Lazy::new(|| self.lists_every_edge_both_ways());
        for [a, b] in edges {
            job.tick(8)?;
            let [out, back] = [(a, b), (b, a)].map(|(from, to)| self.rows_along(from, to).unwrap_or(0));
            let lines = match self.direction {
                Direction::Forward => out,
                Direction::Mutual => out.min(back),
                Direction::Ignore if *lists_both_ways => out.max(back),
                Direction::Ignore => out + back,
            };
            if lines > 1 {
                return Ok(Some([a, b]));
            }
        }
        Ok(None)
    }

    /// A warning if `parallel` seems to count every line twice, once for each direction.
    pub(super) fn doubled_lines_warning(&self) -> Option<String> {
        (self.is_parallel && self.direction == Direction::Ignore && self.lists_every_edge_both_ways()).then(|| {
            "every edge is listed in both directions, so the option parallel counts each twice; if the two rows \
             are one line, also pass the option '{\"direction\": \"mutual\"}'"
                .into()
        })
    }

    fn rows_along(&self, from: u32, to: u32) -> Option<u32> {
        Some(self.details.written.as_ref()?.along(self.graph.arc(from, to)?))
    }

    fn lists_every_edge_both_ways(&self) -> bool {
        self.details.written.as_ref().is_some_and(RowCounts::lists_every_edge_both_ways)
    }
}

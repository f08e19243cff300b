//! From the goals that a search has met to disjoint paths.
//!
//! From each, a walk steps back through ever earlier nodes that no other path has taken, much as in Dinic's
//! algorithm. The first walk only follows the search's tree. The others may scan as many arcs as the search
//! did, and may miss paths, which the next search then finds.

use super::{Mark, PathSearch, Visit};
use crate::connect::network::Network;
use crate::job::{Job, Result};

impl PathSearch {
    /// Fills `paths` from the meetings, and scans at most `budget` arcs to get round nodes that are taken.
    pub(super) fn find_paths(&mut self, job: &Job<'_>, net: &impl Network, budget: u64) -> Result<()> {
        if self.meetings.len() > 1 {
            job.mark("several paths");
            self.places.grow(job, net.nodes(), 0)?;
            (0..).zip(self.visits.iter()).for_each(|(place, visit)| self.places[visit.node as usize] = place);
        }
        let deadline = job.work_done() + budget;
        (0..self.meetings.len()).try_for_each(|i| self.walk_back(job, net, self.meetings[i], deadline))
    }

    /// Adds to `paths` a way through this meeting, if it finds one that no other has taken.
    fn walk_back(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        [near, far]: [u32; 2],
        deadline: u64,
    ) -> Result<()> {
        let PathSearch { marks, places, visits, nodes: path, paths, .. } = self;
        let onward = |&at: &u32| Some(visits[at as usize].from).filter(|&from| from != at);
        let to_goal = || std::iter::successors(Some(far), onward).map(|at| visits[at as usize].node);
        if to_goal().any(|node| marks[node as usize] == Mark::Taken) {
            return Ok(());
        }
        // Until it is whole, the path holds visits, from the meeting back.
        path.clear();
        path.push(far)?;
        while let Some(&at) = path.last().filter(|&&at| at > 0) {
            let Visit { node, from } = visits[at as usize];
            let mut earlier = Some(if at == far { near } else { from })
                .filter(|&from| marks[visits[from as usize].node as usize] == Mark::Ahead);
            if earlier.is_none() && job.work_done() + (net.width_behind(node) as u64) < deadline {
                job.tick(net.width_behind(node))?;
                net.behind(
                    node,
                    #[inline(always)]
                    |other| {
                        if marks[other as usize] == Mark::Ahead
                            && places[other as usize] < earlier.unwrap_or(at)
                        {
                            earlier = Some(places[other as usize]);
                        }
                        false
                    },
                );
            }
            match earlier {
                None => drop(path.pop()),
                Some(0) => path.push(0)?,
                Some(earlier) => {
                    marks[visits[earlier as usize].node as usize] = Mark::Taken;
                    path.push(earlier)?;
                }
            }
        }
        if path.is_empty() {
            return Ok(());
        }
        path.reverse();
        path.pop();
        path.iter_mut().for_each(|at| *at = visits[*at as usize].node);
        for node in to_goal() {
            marks[node as usize] = Mark::Taken;
            path.push(node)?;
        }
        paths.push(path)
    }
}

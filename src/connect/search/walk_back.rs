//! Turns the meetings of a search into disjoint paths.
//!
//! The search looks for augmenting paths in a residual network, from one node, the *source*, to any of the *goals*. It
//! runs from both ends at once. For each node that it reaches it records a *visit*, which says where it came from.
//! Visits are numbered in order, and the source is visit 0. A *meeting* is an arc from a node that the source has
//! reached to a goal, or to a node that is known to lead to a goal.
//!
//! From each meeting, a walk steps back towards the source, much as in Dinic's algorithm. Each step goes to a node that
//! was visited earlier, and that no other path has taken. The first walk simply retraces the search. Later walks may
//! find their way blocked, and look for a way round; together they may scan as many arcs as the search did. They may
//! miss a path, which the next search then finds.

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

    /// Adds a path through this meeting to `paths`, if it finds one whose nodes are all untaken. `near` is
    /// the meeting's visit on the source's side, and `far` the one on the goals' side.
    fn walk_back(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        [near, far]: [u32; 2],
        deadline: u64,
    ) -> Result<()> {
        let PathSearch { marks, places, visits, path, paths, .. } = self;
        let onward = |&at: &u32| Some(visits[at as usize].from).filter(|&from| from != at);
        let to_goal = || std::iter::successors(Some(far), onward).map(|at| visits[at as usize].node);
        if to_goal().any(|node| marks[node as usize] == Mark::Taken) {
            return Ok(());
        }
        // While the walk goes on, `path` is a stack of visits that starts at the meeting. A dead end is
        // popped.
        path.clear();
        path.push(far)?;
        while let Some(&at) = path.last().filter(|&&at| at > 0) {
            let Visit { node, from } = visits[at as usize];
            let mut earlier = Some(if at == far { near } else { from })
                .filter(|&from| marks[visits[from as usize].node as usize] == Mark::Ahead);
            // If the way that the search came is taken, choose the earliest other visit that leads here.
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
        // Turn the visits into nodes, from the source on, and add the rest of the way to the goal.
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

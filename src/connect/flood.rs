//! Many augmenting paths from one search, for when each is costly to find alone.
//!
//! One breadth-first search runs on until it has seen enough goals. From each, a walk then steps back to
//! ever earlier nodes that no other path has taken, much as in Dinic's algorithm. It may miss paths, which
//! single searches then find.

use super::search::{Network, Prospect};
use crate::graph::Sets;
use crate::job::{Buf, Job, Result};

/// The place of a node that is unreached, taken, or a dead end.
const CLOSED: u32 = u32::MAX;

pub struct Flood {
    /// Each node's index in `reached`; all `CLOSED` between calls.
    places: Buf<u32>,
    /// Each node, with the node it was reached from.
    reached: Buf<[u32; 2]>,
    goals: Buf<u32>,
    path: Buf<u32>,
}

impl Flood {
    pub fn new(job: &Job<'_>) -> Self {
        Flood { places: job.buf(), reached: job.buf(), goals: job.buf(), path: job.buf() }
    }

    /// Up to `want` paths with no node in common but the source, for about twice `budget` in work.
    pub fn run(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        want: usize,
        budget: u64,
    ) -> Result<Sets> {
        self.places.grow(job, net.nodes(), CLOSED)?;
        self.spread(job, net, source, want, job.work_done() + budget)?;
        let (mut paths, deadline) = (Sets::new(job), job.work_done() + budget);
        for i in 0..self.goals.len() {
            if self.walk_back(job, net, self.goals[i], deadline)? {
                self.path.reverse();
                paths.push(&self.path)?;
            }
        }
        self.reached.iter().for_each(|&[node, _]| self.places[node as usize] = CLOSED);
        Ok(paths)
    }

    fn spread(
        &mut self,
        job: &Job<'_>,
        net: &impl Network,
        source: u32,
        want: usize,
        deadline: u64,
    ) -> Result<()> {
        let Flood { places, reached, goals, .. } = self;
        reached.clear();
        reached.push([source, source])?;
        places[source as usize] = 0;
        goals.clear();
        let mut next = 0;
        while let Some(&[from, _]) = reached.get(next).filter(|_| goals.len() < want) {
            next += 1;
            if net.prospect(from) == Prospect::Goal {
                goals.push(from)?;
                continue;
            }
            let width = net.width_ahead(from);
            if job.work_done() + width as u64 > deadline {
                continue;
            }
            job.tick(width)?;
            reached.reserve(width)?;
            net.ahead(
                from,
                #[inline(always)]
                |node| {
                    if places[node as usize] == CLOSED && net.prospect(node) != Prospect::Gone {
                        places[node as usize] = reached.len() as u32;
                        reached.put([node, from]);
                    }
                    false
                },
            );
        }
        Ok(())
    }

    /// Leaves in `path` a way from `goal` back to the source, if it finds one.
    fn walk_back(&mut self, job: &Job<'_>, net: &impl Network, goal: u32, deadline: u64) -> Result<bool> {
        let Flood { places, reached, path, .. } = self;
        // While it is being built, the path holds places.
        path.clear();
        path.push(std::mem::replace(&mut places[goal as usize], CLOSED))?;
        while let Some(&place) = path.last() {
            if place == 0 {
                path.iter_mut().for_each(|place| *place = reached[*place as usize][0]);
                return Ok(true);
            }
            let [node, from] = reached[place as usize];
            let mut earliest = places[from as usize];
            if earliest == CLOSED && job.work_done() < deadline {
                job.tick(net.width_behind(node))?;
                net.behind(
                    node,
                    #[inline(always)]
                    |other| {
                        earliest = earliest.min(places[other as usize]);
                        false
                    },
                );
            }
            if earliest >= place {
                path.pop();
                continue;
            }
            path.push(earliest)?;
            if earliest > 0 {
                places[reached[earliest as usize][0] as usize] = CLOSED;
            }
        }
        Ok(false)
    }
}

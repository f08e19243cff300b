//! Finds a minimum cut, once the flow is as large as it can be.
//!
//! [`MaxFlow`] looks for paths by two searches, one from the sources ([`Way::Ahead`]) and one from the sinks
//! ([`Way::Behind`]). When a search can reach no further node, the arcs that stop it are all full, and they are a
//! minimum cut. If it is the search from the sources, that cut is the one nearest to them.
//!
//! In this file an arc leads from its *tail* to its *head*, and a *hop* is a step of a search over an arc that has room
//! for more flow.

use super::{MaxFlow, NodeMark};
use crate::flows::network::{FlowNetwork, Way};
use crate::job::{Buf, Result, Stop};

impl<N: FlowNetwork> MaxFlow<'_, N> {
    /// Whether the last call of [`MaxFlow::send`] stopped because no more could flow, and not because it had sent the
    /// amount that was asked for. Only then is there a cut.
    pub fn is_blocked(&self) -> bool {
        self.exhausted.is_some()
    }

    /// The tail and the head of each arc of a minimum cut, in no order.
    pub fn cut(&self) -> Result<Buf<[u32; 2]>> {
        let way = self.exhausted.ok_or(Stop::Bug)?;
        let mut cut = self.job.buf();
        for &node in self.searches[way as usize].reached.iter() {
            self.job.tick(1 + self.network.width(node, way))?;
            for other in self
                .network
                .cuttable(node, way)
                .filter(|&other| !self.marks[other as usize].is_reached_by(way))
            {
                cut.push(way.arc(node, other))?;
            }
        }
        Ok(cut)
    }

    /// Makes [`MaxFlow::cut`] give the cut nearest the sources, by finishing the search from them.
    pub fn finish_search_from_sources(&mut self) -> Result<()> {
        while !self.searches[Way::Ahead as usize].is_exhausted() {
            self.expand_unless_met(Way::Ahead)?;
        }
        self.exhausted = Some(Way::Ahead);
        Ok(())
    }

    /// Has the same result as [`MaxFlow::finish_search_from_sources`], provided that no arc has the capacity
    /// 0. It is far quicker where the cut lies near the sinks, since finishing that search would then cover
    /// most of the graph.
    ///
    /// It starts from the cut nearest the sinks, and looks at the tail of each arc in that cut. If the
    /// sources cannot reach a tail, that node joins the sinks' side, which moves the cut towards the sources.
    /// Once they can reach every tail, the cut's arcs leave the sources' side and carry all the flow. No
    /// other arc can then leave that side, so this is the cut nearest the sources.
    pub fn move_cut_to_sources(&mut self) -> Result<()> {
        let (mut checked, mut work, mut tails) = (0, [0; 2], self.job.buf());
        while self.exhausted == Some(Way::Behind)
            && let Some(&node) = self.searches[Way::Behind as usize].reached.get(checked)
        {
            checked += 1;
            self.job.tick(1 + self.network.width(node, Way::Behind))?;
            tails.clear();
            tails.push_all(self.network.cuttable(node, Way::Behind))?;
            for &tail in tails.iter() {
                if self.exhausted == Some(Way::Behind) && self.marks[tail as usize].is_unseen() {
                    self.choose_side(tail, &mut work)?;
                }
            }
        }
        Ok(())
    }

    /// Finds out whether the sources can reach `node`. A search goes backwards from `node`, in turns with the search
    /// from the sources. If the two meet, the node joins the sources' side. If the backward search runs out of nodes,
    /// all that it reached joins the sinks' side. If the search from the sources runs out, it has itself found the cut
    /// nearest to them.
    ///
    /// `work` is what each direction has cost over all calls of this method. The cheaper one goes next.
    fn choose_side(&mut self, node: u32, work: &mut [usize; 2]) -> Result<()> {
        let certain = self.searches[Way::Behind as usize].reached.len();
        self.adopt(Way::Behind, node)?;
        loop {
            let next = self.searches.each_ref().map(|search| search.reached.get(search.expanded).copied());
            let [Some(ahead), Some(behind)] = next else {
                self.exhausted = Some(if next[0].is_none() { Way::Ahead } else { Way::Behind });
                return Ok(());
            };
            let costs = [
                work[0] + self.network.width(ahead, Way::Ahead),
                work[1] + self.network.width(behind, Way::Behind),
            ];
            let way = if costs[0] <= costs[1] { Way::Ahead } else { Way::Behind };
            work[way as usize] = costs[way as usize] + 1;
            if self.expand_unless_met(way)? {
                break;
            }
        }
        let search = &mut self.searches[Way::Behind as usize];
        search.reached[certain..].iter().for_each(|&tried| self.marks[tried as usize] = NodeMark::UNSEEN);
        search.reached.truncate(certain);
        search.expanded = certain;
        self.adopt(Way::Ahead, node)
    }

    /// Adds a node to a search. It is marked as if the search had started there. Its true depth in the search would be
    /// needed only to send more flow.
    fn adopt(&mut self, way: Way, node: u32) -> Result<()> {
        self.searches[way as usize].reached.push(node)?;
        self.marks[node as usize] = NodeMark::root(way);
        Ok(())
    }

    /// Follows the hops of the next node of one search, and says whether one of them met the other search. In that case
    /// the node stays next, since its remaining hops have not been followed.
    fn expand_unless_met(&mut self, way: Way) -> Result<bool> {
        let search = &self.searches[way as usize];
        let node = search.reached[search.expanded];
        self.prepare_to_spread(way, node)?;
        let has_met = self.spread(way, node, 0).is_some();
        self.searches[way as usize].expanded += usize::from(!has_met);
        Ok(has_met)
    }
}

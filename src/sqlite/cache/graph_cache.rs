//! A cache of graphs, each with its answers. When it is too large, the least recently used graphs are dropped first.

use std::cell::RefCell;
use std::rc::Rc;

use super::graph::{AnswerHandle, CachedGraph, GraphKey, Request};

/// The graphs in order of use, with the most recently used last.
#[derive(Default)]
pub struct GraphCache(RefCell<Vec<Rc<CachedGraph>>>);

impl GraphCache {
    fn find<T>(&self, look: impl Fn(&Rc<CachedGraph>) -> Option<T>) -> Option<T> {
        let mut graphs = self.0.borrow_mut();
        let (at, found) = graphs.iter().enumerate().rev().find_map(|(at, graph)| Some((at, look(graph)?)))?;
        graphs[at..].rotate_left(1);
        Some(found)
    }

    pub fn answer(&self, request: &Request<'_>) -> Option<AnswerHandle> {
        self.find(|graph| graph.recall(request))
    }

    pub fn graph(&self, key: &GraphKey) -> Option<Rc<CachedGraph>> {
        self.find(|graph| (graph.key == *key).then(|| graph.clone()))
    }

    /// Adds a graph, in place of any with its key.
    pub fn put(&self, graph: &Rc<CachedGraph>) {
        self.retain(|other| other.key != graph.key);
        self.0.borrow_mut().push(graph.clone());
    }

    pub fn retain(&self, mut wanted: impl FnMut(&Rc<CachedGraph>) -> bool) {
        self.0.borrow_mut().retain(|graph| wanted(graph));
    }

    /// Drops the least recently used graphs until at most `most` are left, and they fit in `room` bytes. The
    /// graph with the key `spared` is never dropped, but may lose all its answers except the latest. Returns
    /// false if the cache is still too large.
    pub fn trim(&self, most: usize, room: usize, spared: &GraphKey) -> bool {
        let mut graphs = self.0.borrow_mut();
        while graphs.len() > most || graphs.iter().map(|graph| graph.memory()).sum::<usize>() > room {
            match graphs.iter().position(|graph| graph.key != *spared) {
                Some(oldest) => drop(graphs.remove(oldest)),
                None if graphs[0].forget_an_answer() => {}
                None => return false,
            }
        }
        true
    }
}

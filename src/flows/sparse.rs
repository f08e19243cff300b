//! A map whose keys are the vertices of a graph or the nodes of a flow network. Using and clearing it take time in
//! proportion to the keys that it holds, and not to the size of the graph.

use crate::job::{Buf, Job, Result};

const ABSENT: u32 = u32::MAX;

/// The map borrows an array with a place for every key, and resets the places that it has used when it is dropped. So
/// the array is filled once for a graph, and then serves one map after another.
pub struct SparseMap<'a, T: Copy> {
    /// For each key, its position in `entries`, or `ABSENT`.
    places: &'a mut [u32],
    entries: Buf<(u32, T)>,
}

impl<'a, T: Copy> SparseMap<'a, T> {
    /// An empty map for the keys `0..keys`. The array `places` must be new, or have served only such maps.
    pub fn new(job: &Job<'_>, places: &'a mut Buf<u32>, keys: usize) -> Result<Self> {
        if places.len() < keys {
            *places = job.filled(keys, ABSENT)?;
        }
        Ok(SparseMap { places, entries: job.buf() })
    }

    #[inline]
    pub fn get(&self, key: u32) -> Option<&T> {
        self.entries.get(self.places[key as usize] as usize).map(|(_, value)| value)
    }

    #[inline]
    pub fn get_mut(&mut self, key: u32) -> Option<&mut T> {
        self.entries.get_mut(self.places[key as usize] as usize).map(|(_, value)| value)
    }

    /// The value of `key`, which is first set to `initial` if the map does not have the key yet.
    #[inline]
    pub fn entry(&mut self, key: u32, initial: T) -> Result<&mut T> {
        let place = &mut self.places[key as usize];
        if *place == ABSENT {
            self.entries.push((key, initial))?;
            *place = self.entries.len() as u32 - 1;
        }
        Ok(&mut self.entries[*place as usize].1)
    }

    /// Each key with its value, in the order in which they were added.
    pub fn entries(&self) -> &[(u32, T)] {
        &self.entries
    }

    pub fn clear(&mut self) {
        self.entries.iter().for_each(|&(key, _)| self.places[key as usize] = ABSENT);
        self.entries.clear();
    }
}

impl<T: Copy> Drop for SparseMap<'_, T> {
    fn drop(&mut self) {
        self.clear();
    }
}

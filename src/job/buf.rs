//! A vector that counts against a job's memory limit, and fails where `Vec` would abort.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{Hold, Job, Result, Stop, hints};

/// A growable array. Every array whose size depends on the input should be a `Buf`.
#[derive(Debug)]
pub struct Buf<T> {
    /// The [`cost`] of its capacity is charged to `shared`, and refunded when the buffer is dropped.
    items: Vec<T>,
    shared: Arc<Hold>,
}

/// The bytes that a buffer of this capacity counts against the memory limit. A buffer under 512 bytes counts as
/// nothing. Few of those exist at any one time, but so many come and go that threads would contend for the job's count
/// of bytes in use.
fn cost<T>(capacity: usize) -> usize {
    Some(capacity.saturating_mul(size_of::<T>())).filter(|&bytes| bytes >= 512).unwrap_or(0)
}

impl<T: Copy> Buf<T> {
    pub(super) fn new(shared: Arc<Hold>) -> Self {
        Buf { items: Vec::new(), shared }
    }

    /// Makes room for `more` items.
    #[inline]
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        if self.items.capacity() - self.items.len() < more { self.enlarge(more) } else { Ok(()) }
    }

    /// Whether one more item needs more memory.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.items.len() == self.items.capacity()
    }

    #[cold]
    fn enlarge(&mut self, more: usize) -> Result<()> {
        let (len, old) = (self.items.len(), self.items.capacity());
        let mut new = len.saturating_add(more).max(old + old / 2).max(16);
        if old > 0 {
            new = hints::fill_huge_pages::<T>(new);
        }
        let bytes = cost::<T>(new) - cost::<T>(old);
        self.shared.charge(bytes)?;
        if self.items.try_reserve_exact(new - len).is_err() {
            self.shared.refund(bytes);
            return Err(Stop::OutOfMemory);
        }
        hints::prefer_huge_pages(&self.items);
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    /// Adds an item for which room has been reserved. Panics if there is none.
    #[inline]
    pub fn put(&mut self, item: T) {
        assert!(self.items.len() < self.items.capacity());
        self.items.push(item);
    }

    #[inline(always)]
    pub fn extend(&mut self, items: &[T]) -> Result<()> {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    /// Appends the items of an iterator.
    #[inline]
    pub fn push_all(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        items.into_iter().try_for_each(|item| self.push(item))
    }

    /// Lengthens to at least `len` with copies of `value`.
    pub fn grow(&mut self, job: &Job<'_>, len: usize, value: T) -> Result<()> {
        self.reserve(len.saturating_sub(self.items.len()))?;
        while self.items.len() < len {
            let step = (len - self.items.len()).min(1 << 18);
            self.items.resize(self.items.len() + step, value);
            job.tick(step / 8)?;
        }
        Ok(())
    }

    /// Replaces the contents by `len` copies of `value`.
    pub fn reset(&mut self, job: &Job<'_>, len: usize, value: T) -> Result<()> {
        self.clear();
        self.grow(job, len, value)
    }

    /// Replaces the contents by these items.
    #[inline]
    pub fn refill(&mut self, job: &Job<'_>, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        self.clear();
        self.reserve(items.len())?;
        self.items.extend(items);
        job.tick(self.items.len() / 8)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.items.clear();
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    /// Keeps the items that pass. It does not branch on the test, so it is fast even if that is hard to
    /// predict.
    #[inline]
    pub fn retain(&mut self, mut passes: impl FnMut(&T) -> bool) {
        let (items, mut len) = (&mut self.items[..], 0);
        for at in 0..items.len() {
            let item = items[at];
            items[len] = item;
            len += usize::from(passes(&item));
        }
        self.items.truncate(len);
    }

    /// Drops each item that equals the one before it.
    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.items.dedup();
    }

    /// Gives back the unused capacity, if that is worth a call to the allocator.
    pub fn shrink(&mut self) {
        let old = self.items.capacity();
        if (old - self.items.len()) * size_of::<T>() >= 1 << 16 {
            self.items.shrink_to_fit();
            self.shared.refund(cost::<T>(old) - cost::<T>(self.items.capacity()));
        }
    }
}

impl<T> Drop for Buf<T> {
    fn drop(&mut self) {
        self.shared.refund(cost::<T>(self.items.capacity()));
    }
}

impl<T> Deref for Buf<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buf<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T: PartialEq> PartialEq for Buf<T> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

//! A vector that may cross between host and plugin.

use std::fmt;
use std::ops::{Deref, DerefMut};

use abi_stable::StableAbi;
use abi_stable::std_types::RVec;

/// A growable list that host and plugin can share. It reads as a slice.
///
/// ```
/// use moapack_framework::List;
/// let mut list: List<i32> = (1..=4).collect();
/// list.retain(|&number| number % 2 == 0);
/// list.push(6);
/// assert_eq!(list[..], [2, 4, 6]);
/// ```
#[derive(Clone, PartialEq, StableAbi)]
#[repr(transparent)]
pub struct List<T>(RVec<T>);

impl<T> List<T> {
    /// An empty list.
    #[inline]
    pub const fn new() -> Self {
        Self(RVec::new())
    }

    pub(crate) fn with_capacity(entries: usize) -> Self {
        Self(RVec::with_capacity(entries))
    }

    /// Appends an entry.
    #[inline]
    pub fn push(&mut self, entry: T) {
        self.0.push(entry);
    }

    /// Keeps the first `length` entries.
    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Removes all entries.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T: Copy> List<T> {
    /// Appends several entries.
    #[inline]
    pub fn extend_from_slice(&mut self, entries: &[T]) {
        self.0.extend_from_copy_slice(entries);
    }

    /// Replaces the entries, reusing the memory.
    #[inline]
    pub fn assign(&mut self, entries: &[T]) {
        self.clear();
        self.extend_from_slice(entries);
    }

    /// Removes an entry and moves the last one to its place.
    #[inline]
    pub fn swap_remove(&mut self, index: usize) -> T {
        let (entry, last) = (self[index], self.len() - 1);
        self[index] = self[last];
        self.truncate(last);
        entry
    }

    /// Keeps the entries that pass a test, in order.
    #[inline]
    pub fn retain(&mut self, mut keeps: impl FnMut(&T) -> bool) {
        let entries = &mut self[..];
        let mut kept = 0;
        for index in 0..entries.len() {
            let entry = entries[index];
            entries[kept] = entry;
            kept += usize::from(keeps(&entry));
        }
        self.truncate(kept);
    }
}

impl<T> Default for List<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for List<T> {
    type Target = [T];
    #[inline]
    fn deref(&self) -> &[T] {
        self.0.as_slice()
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        self.0.as_mut_slice()
    }
}

impl<T> From<Vec<T>> for List<T> {
    fn from(entries: Vec<T>) -> Self {
        Self(entries.into())
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
        Vec::from_iter(entries).into()
    }
}

impl<T> Extend<T> for List<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, entries: I) {
        entries.into_iter().for_each(|entry| self.push(entry));
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;
    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(out)
    }
}

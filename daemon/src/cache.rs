//! The daemon's memory of the engine's results, addressed by content and bounded in size.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use atomicfud_proto::v1::CacheStatus;
use lru::LruCache;
use postcard::ser_flavors::Size;
use serde::Serialize;
use transform_core::{FilePlan, Rewrite, Summary};

use crate::digest::Digest;

/// The engine's build is no ingredient of a key, since a daemon only ever runs one.
pub struct Cache {
    /// By the digest of the class.
    pub summaries: Shelf<Digest, Summary>,
    pub outputs: Shelf<OutputKey, Rewrite>,
}

/// All that a rewrite depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OutputKey {
    class: Digest,
    plan: Digest,
}

/// Values of one kind. Those unused for longest go first.
pub struct Shelf<K, V> {
    limit_bytes: u64,
    /// How many bytes of memory a value takes for each byte of its serialised form.
    expansion: u64,
    state: Mutex<State<K, V>>,
}

impl Cache {
    pub fn new() -> Self {
        Self { summaries: Shelf::new(32 << 20, 3), outputs: Shelf::new(64 << 20, 1) }
    }

    pub fn clear(&self) {
        self.summaries.clear();
        self.outputs.clear();
    }
}

impl OutputKey {
    pub fn new(class: Digest, plan: &FilePlan) -> Self {
        Self { class, plan: Digest::of(&plan.fingerprint()) }
    }
}

impl<K: Hash + Eq, V: Serialize> Shelf<K, V> {
    pub fn get(&self, key: &K) -> Option<Arc<V>> {
        let mut state = self.state();
        let value = state.entries.get(key).map(|(value, _)| Arc::clone(value));
        *(if value.is_some() { &mut state.hits } else { &mut state.misses }) += 1;
        value
    }

    pub fn insert(&self, key: K, value: &Arc<V>) {
        let Ok(size) = postcard::serialize_with_flavor(value.as_ref(), Size::default()) else { return };
        let bytes = size as u64 * self.expansion + ENTRY_OVERHEAD_BYTES;
        if bytes > self.limit_bytes {
            return;
        }
        let mut state = self.state();
        let replaced = state.entries.put(key, (Arc::clone(value), bytes)).map_or(0, |(_, bytes)| bytes);
        state.bytes = state.bytes + bytes - replaced;
        while state.bytes > self.limit_bytes
            && let Some((_, (_, evicted))) = state.entries.pop_lru()
        {
            state.bytes -= evicted;
        }
    }

    pub fn status(&self) -> CacheStatus {
        let state = self.state();
        let State { bytes, hits, misses, .. } = *state;
        CacheStatus { entries: state.entries.len() as u64, bytes, limit_bytes: self.limit_bytes, hits, misses }
    }

    fn new(limit_bytes: u64, expansion: u64) -> Self {
        let state = State { entries: LruCache::unbounded(), bytes: 0, hits: 0, misses: 0 };
        Self { limit_bytes, expansion, state: Mutex::new(state) }
    }

    fn clear(&self) {
        let mut state = self.state();
        state.entries = LruCache::unbounded();
        state.bytes = 0;
    }

    fn state(&self) -> MutexGuard<'_, State<K, V>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The key, the links and the allocations around a value.
const ENTRY_OVERHEAD_BYTES: u64 = 256;

struct State<K, V> {
    entries: LruCache<K, (Arc<V>, u64)>,
    bytes: u64,
    hits: u64,
    misses: u64,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_shelf_drops_what_was_unused_for_longest() {
        let shelf = Shelf::new(3000, 1);
        let insert = |key, size| shelf.insert(key, &Arc::new(vec![0u8; size]));
        insert("used", 1000);
        insert("unused", 1000);
        insert("unused", 1000);
        assert!(shelf.get(&"used").is_some());
        insert("new", 1000);
        insert("larger than the shelf", 3000);
        let kept = ["used", "unused", "new", "larger than the shelf"].map(|key| shelf.get(&key).is_some());
        assert_eq!(kept, [true, false, true, false]);
        assert!((2000..=3000).contains(&shelf.status().bytes));
    }
}

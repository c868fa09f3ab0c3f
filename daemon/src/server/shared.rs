//! What all calls share: the cache, and the settings that a call may change.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use atomicfud_proto::v1::Settings;

use crate::cache::Cache;
use crate::registry::Registry;

const DEFAULT_IDLE_SECONDS: u64 = 3 * 60 * 60;

pub struct Shared {
    pub cache: Cache,
    idle_seconds: AtomicU64,
}

impl Shared {
    pub fn new(registry: &Registry, settings: Settings) -> Self {
        let shared =
            Self { cache: Cache::new(registry.home(), registry.build()), idle_seconds: DEFAULT_IDLE_SECONDS.into() };
        shared.apply(settings);
        shared
    }

    pub fn apply(&self, settings: Settings) {
        settings.memory_cache_bytes.inspect(|&bytes| self.cache.limit_memory(bytes));
        settings.disk_cache_bytes.inspect(|&bytes| self.cache.limit_disk(bytes));
        settings.idle_seconds.inspect(|&seconds| self.idle_seconds.store(seconds, Ordering::Relaxed));
    }

    pub fn idle_timeout(&self) -> Duration {
        Duration::from_secs(self.idle_seconds.load(Ordering::Relaxed))
    }
}

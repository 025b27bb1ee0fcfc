//! Documents from other servers. Each reader says how old a copy may be.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use lru::LruCache;
use parking_lot::Mutex;
use pds_types::Timestamp;

/// Anyone can have us fetch a document, so only this many are kept.
const CAPACITY: NonZeroUsize = NonZeroUsize::new(256).unwrap();

pub struct Cache<T>(Mutex<LruCache<String, (Timestamp, Arc<T>)>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::new(LruCache::sparse(CAPACITY)))
    }
}

impl<T> Cache<T> {
    pub fn get(&self, key: &str, max_age: Duration, now: Timestamp) -> Option<Arc<T>> {
        let mut entries = self.0.lock();
        let (fetched_at, value) = entries.get(key)?;
        (now.since(*fetched_at) < max_age).then(|| Arc::clone(value))
    }

    pub fn put(&self, key: &str, value: T, now: Timestamp) -> Arc<T> {
        let value = Arc::new(value);
        self.0.lock().put(key.to_owned(), (now, Arc::clone(&value)));
        value
    }
}

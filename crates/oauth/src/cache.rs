use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use pds_types::Timestamp;

/// Anyone can have us fetch a document, so only this many are kept.
const CAPACITY: usize = 256;

pub struct Cache<T>(Mutex<HashMap<String, (Timestamp, Arc<T>)>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Cache<T> {
    pub fn get(&self, key: &str, max_age: Duration, now: Timestamp) -> Option<Arc<T>> {
        self.0
            .lock()
            .get(key)
            .filter(|(fetched_at, _)| now.since(*fetched_at) < max_age)
            .map(|(_, value)| Arc::clone(value))
    }

    pub fn put(&self, key: &str, value: T, now: Timestamp) -> Arc<T> {
        let (mut entries, value) = (self.0.lock(), Arc::new(value));
        entries.insert(key.to_owned(), (now, Arc::clone(&value)));
        if entries.len() > CAPACITY
            && let Some((oldest, _)) = entries
                .iter()
                .min_by_key(|(_, (fetched_at, _))| *fetched_at)
        {
            let oldest = oldest.clone();
            entries.remove(&oldest);
        }
        value
    }
}

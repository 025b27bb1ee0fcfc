//! The general request limit, counted in a bounded amount of memory.
//!
//! `governor` refills continuously, so it has no window whose end `RateLimit-Reset` could give.

use std::net::IpAddr;
use std::num::NonZeroUsize;

use lru::LruCache;
use parking_lot::Mutex;
use pds_accounts::Error;
use pds_accounts::foundation::limits::{Limit, LimitKey, REQUESTS};
use pds_types::Timestamp;

/// About 5 MiB. Past this the client that has been silent longest is forgotten, never a busy one.
const MOST_CLIENTS: NonZeroUsize = NonZeroUsize::new(50_000).unwrap();

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Counted {
    Network(IpAddr),
    Credential(LimitKey),
}

struct Window {
    hits: u32,
    resets_at: Timestamp,
}

pub struct Limiter {
    limit: Limit,
    windows: Mutex<LruCache<Counted, Window>>,
}

impl Limiter {
    pub fn new(requests: Option<u32>) -> Self {
        let mut limit = REQUESTS;
        limit.points = requests.unwrap_or(limit.points);
        Self {
            limit,
            windows: Mutex::new(LruCache::sparse(MOST_CLIENTS)),
        }
    }

    pub fn charge(&self, client: Counted, now: Timestamp) -> Result<(), Error> {
        let fresh = || Window {
            hits: 0,
            resets_at: now + self.limit.window,
        };
        let mut windows = self.windows.lock();
        let window = windows.get_or_insert_mut(client, fresh);
        // One that would last too long was opened while the clock was wrong.
        if window.resets_at <= now || window.resets_at > now + 2 * self.limit.window {
            *window = fresh();
        }
        if window.hits >= self.limit.points {
            return Err(self.limit.exceeded(window.resets_at, now));
        }
        window.hits += 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_of_keys_neither_grows_memory_nor_frees_a_busy_client() {
        let client = |account| Counted::Credential(LimitKey::Forwarded(account));
        let limiter = Limiter::new(None);
        let now = Timestamp::from_millis(0);
        let busy = client(-1);
        (0..REQUESTS.points).for_each(|_| limiter.charge(busy, now).unwrap());
        for n in 0..10 * MOST_CLIENTS.get() as i64 {
            limiter.charge(client(n), now).unwrap();
            assert!(n % 10_000 != 0 || limiter.charge(busy, now).is_err());
        }
        assert!(limiter.charge(busy, now + REQUESTS.window).is_ok());
        assert!(limiter.windows.lock().len() <= MOST_CLIENTS.get());
    }
}

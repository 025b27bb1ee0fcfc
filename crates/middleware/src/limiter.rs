//! The general request limit, counted in a bounded amount of memory.

use std::collections::HashMap;
use std::net::IpAddr;

use parking_lot::Mutex;
use pds_accounts::Error;
use pds_accounts::foundation::limits::{LimitKey, REQUESTS};
use pds_types::Timestamp;

/// Two full generations take about 5 MiB.
const GENERATION: usize = 50_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Client {
    Network(IpAddr),
    Credential(LimitKey),
}

struct Window {
    hits: u32,
    resets_at: Timestamp,
}

/// When the newer generation is full the older is dropped, and with it only clients that have been
/// silent for a whole generation. A busy client is therefore never forgotten.
#[derive(Default)]
struct Generations {
    newer: HashMap<Client, Window>,
    older: HashMap<Client, Window>,
}

#[derive(Default)]
pub struct Limiter(Mutex<Generations>);

impl Limiter {
    pub fn charge(&self, client: Client, now: Timestamp) -> Result<(), Error> {
        let Generations { newer, older } = &mut *self.0.lock();
        if newer.len() >= GENERATION {
            *older = std::mem::take(newer);
        }
        let fresh = || Window {
            hits: 0,
            resets_at: now + REQUESTS.window,
        };
        let window = newer
            .entry(client)
            .or_insert_with(|| older.remove(&client).unwrap_or_else(fresh));
        if window.resets_at <= now {
            *window = fresh();
        }
        if window.hits >= REQUESTS.points {
            return Err(REQUESTS.exceeded(window.resets_at, now));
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
        let client = |account| Client::Credential(LimitKey::Forwarded(account));
        let (limiter, now, busy) = (Limiter::default(), Timestamp::from_millis(0), client(-1));
        (0..REQUESTS.points).for_each(|_| limiter.charge(busy, now).unwrap());
        for n in 0..10 * GENERATION as i64 {
            limiter.charge(client(n), now).unwrap();
            assert!(n % 10_000 != 0 || limiter.charge(busy, now).is_err());
        }
        assert!(limiter.charge(busy, now + REQUESTS.window).is_ok());
        let held = limiter.0.lock();
        assert!(held.newer.len() + held.older.len() <= 2 * GENERATION);
    }
}

//! The cap on calls that are being passed to hosts. Each holds two descriptors, and logins must
//! not run out of those while a host hangs.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;

use parking_lot::Mutex;
use pds_accounts::{Error, RequestContext};

pub struct Slots {
    most: usize,
    taken: Arc<Mutex<Taken>>,
}

#[derive(Default)]
struct Taken {
    in_all: usize,
    by_network: HashMap<IpAddr, usize>,
}

/// Free again when it is dropped.
pub struct Slot {
    network: IpAddr,
    taken: Arc<Mutex<Taken>>,
}

impl Slots {
    pub fn new(most: usize) -> Self {
        Self {
            most,
            taken: Arc::default(),
        }
    }

    pub fn in_use(&self) -> usize {
        self.taken.lock().in_all
    }

    /// The second half is kept for those who hold few.
    pub fn take(&self, requester: &RequestContext) -> Result<Slot, Error> {
        let network = requester.widest_network();
        let mut taken = self.taken.lock();
        let own = taken.by_network.get(&network).copied().unwrap_or(0);
        let is_greedy = requester.limited && taken.in_all >= self.most / 2 && own >= self.most / 32;
        if is_greedy || taken.in_all >= self.most {
            return Err(Error::Busy);
        }
        taken.in_all += 1;
        taken.by_network.insert(network, own + 1);
        Ok(Slot {
            network,
            taken: Arc::clone(&self.taken),
        })
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let mut taken = self.taken.lock();
        taken.in_all -= 1;
        match taken.by_network.get_mut(&self.network) {
            Some(own @ 2..) => *own -= 1,
            _ => drop(taken.by_network.remove(&self.network)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_network_takes_half_at_most_and_all_together_no_more_than_there_are() {
        let slots = Slots::new(64);
        let take_all = |network: u8| {
            let requester = RequestContext {
                address: Some([203, 0, network, 1].into()),
                limited: true,
                ..RequestContext::SYSTEM
            };
            Vec::from_iter(std::iter::from_fn(|| slots.take(&requester).ok()))
        };
        let held: Vec<_> = (0..20).map(take_all).collect();
        assert_eq!((held[0].len(), held[1].len(), held[19].len()), (32, 2, 0));
        assert_eq!(slots.in_use(), 64);
        drop(held);
        assert!(slots.in_use() == 0 && slots.taken.lock().by_network.is_empty());
    }
}

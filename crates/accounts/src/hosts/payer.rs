//! Whose rate limit at a host one of our calls counts against.
//!
//! A PDS counts by address, and takes our word for that. If our calls all came from our own, one
//! caller could use up the limit on which everyone's sign-ups and takedowns depend.

use std::net::{IpAddr, Ipv4Addr};

use pds_crypto::sha256;
use pds_identity::HostClient;
use pds_store::hosts::Host;
use pds_types::Did;

use crate::RequestContext;

#[derive(Clone, Copy)]
pub(crate) enum Payer<'a> {
    /// Whoever is waiting for the answer.
    Caller(&'a RequestContext),
    /// For upkeep that its owner can cause any amount of.
    Account(&'a Did),
    Moderation,
    /// Comparing, following events, health checks and commands.
    Service,
}

impl Payer<'_> {
    pub fn client(self, host: &Host) -> HostClient<'_> {
        HostClient {
            url: host.address(),
            must_be: host.did_to_show(),
            charged_to: Some(self.address()),
        }
    }

    /// Ours are in 240.0.0.0/4, which is reserved, so that no caller has one.
    fn address(self) -> IpAddr {
        let ours = match self {
            Self::Caller(RequestContext {
                address: Some(address),
                ..
            }) => return *address,
            Self::Caller(_) | Self::Service => Ipv4Addr::new(240, 0, 0, 1),
            Self::Moderation => Ipv4Addr::new(240, 0, 0, 2),
            Self::Account(did) => {
                let [a, b, c, ..] = sha256(did.as_str());
                Ipv4Addr::new(241, a, b, c)
            }
        };
        ours.into()
    }
}

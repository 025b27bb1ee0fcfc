//! The grants of atproto OAuth. Speaking the protocol is the `oauth` crate's part.

pub mod authorization;
pub mod grant;
pub mod refresh;

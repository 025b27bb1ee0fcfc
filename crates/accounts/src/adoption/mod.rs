//! Becoming the front door of a PDS that has had its own accounts, and giving them back.

mod door;
mod merge;
mod records;
mod sessions;
mod snapshot;
pub(crate) mod unadopt;

pub use door::{Adoption, Unfinished};
pub use records::{PdsAccount, PdsGrant, PdsLogin, PdsSession};
pub use unadopt::{Handover, Loss};

pub use crate::account::hosting::taking_in::Stray;
pub use crate::hosts::calls::HostStatus;

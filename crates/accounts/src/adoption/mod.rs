//! Becoming the front door of a PDS that has had its own accounts, and giving them back.

mod door;
mod merge;
mod records;
mod sessions;
mod snapshot;
mod way_back;

pub use door::{Adoption, Unfinished};
pub use records::{PdsAccount, PdsGrant, PdsLogin, PdsSession};
pub use way_back::{Handover, Loss};

pub use crate::account::taking_in::Stray;
pub use crate::hosts::calls::HostStatus;

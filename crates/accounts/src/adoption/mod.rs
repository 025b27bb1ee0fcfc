//! Becoming the front door of a PDS that has had its own accounts.

mod door;
mod merge;
mod records;
mod sessions;
mod snapshot;

pub use door::Adoption;
pub use records::{PdsAccount, PdsGrant, PdsLogin, PdsSession};

pub use crate::account::host_changes::HostStatus;

//! The PDSes behind us. Other folders ask `RepoLocation`, and do not look at hosts themselves.

pub(crate) mod abilities;
pub(crate) mod announce;
pub(crate) mod calls;
pub mod condition;
mod diagnosis;
pub mod directory_relay;
pub(crate) mod entryway_client;
pub mod inner_tokens;
pub(crate) mod kem_keys;
pub(crate) mod location;
pub(crate) mod payer;
pub mod preload;
pub mod registry;
pub mod relays;
pub(crate) mod secrets;
pub(crate) mod tasks;
pub mod versions;

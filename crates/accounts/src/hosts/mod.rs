//! The PDSes behind us. Other folders ask `RepoLocation`, and do not look at hosts themselves.

pub(crate) mod announce;
mod diagnosis;
pub(crate) mod location;
pub mod registry;
pub(crate) mod relay;
pub(crate) mod secrets;
pub(crate) mod tasks;

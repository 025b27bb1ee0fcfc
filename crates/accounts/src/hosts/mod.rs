//! The PDSes behind us.

pub mod location;
pub mod registry;
pub mod tasks;

//! The operator's pages.

pub mod account;
pub mod apps;
pub mod code;
pub mod groups;
pub mod overview;

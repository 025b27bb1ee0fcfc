//! The operator's pages. Each begins with `admission::operator`.

pub mod account;
pub mod admission;
pub mod apps;
pub mod groups;
pub mod overview;

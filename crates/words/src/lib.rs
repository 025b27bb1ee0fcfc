//! Every word that a user reads, on the pages and in mail, comes from a Fluent catalogue here.
//!
//! Code names what to say with [`words!`], and a [`Language`] says it at the last moment.

#[cfg(test)]
mod catalogue_checks;
mod device;
mod language;
mod time;
mod words;

pub use device::{came_from, came_from_known};
pub use language::Language;
pub use time::{date, recent_or_date};
pub use words::{Argument, Words};

//! Translations (i18n). Every message that a user reads, on a page or in a mail, is in a Fluent catalogue.
//!
//! Code names one with [`message!`], and a [`Language`] translates it at the last moment.

#[cfg(test)]
mod catalogue_checks;
mod device;
mod language;
mod message;
mod time;

pub use device::{DeviceKind, came_from, came_from_known};
pub use language::Language;
pub use message::{Argument, Message, Time};
pub use time::{date, recent_or_date};

//! The account itself: signing up, its names, its password, its status, and getting it back.

pub mod activity;
pub mod admin;
pub mod content;
pub(crate) mod deletion_deadline;
pub mod email;
pub mod first_credential;
pub mod gate;
pub(crate) mod handle_rules;
pub mod handles;
pub(crate) mod host_changes;
pub mod hosting;
pub mod import;
pub mod invites;
mod kept_handles;
pub(crate) mod language;
pub mod lookup;
pub(crate) mod moves;
pub(crate) mod names;
pub mod operators;
pub mod passwordless;
pub mod passwords;
pub mod preferences;
pub mod recovery;
pub mod sign_up;
pub mod status;
pub mod status_change;
pub mod undo;

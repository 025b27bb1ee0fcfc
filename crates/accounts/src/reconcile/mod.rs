//! Bringing an account's three homes back together: this service, its host and the directory.
//!
//! Any of them can crash, lag or be restored from an older copy. `views` asks each what it has,
//! `rules` names the disagreements, and `mending` settles those that are safe to settle. Nothing
//! here deletes a repository or lifts a takedown.

mod disagreement;
mod mending;
mod replay;
mod rules;
mod survey;
mod suspects;
mod views;

pub use survey::{Finding, MendOutcome, Mode, Reconcile};

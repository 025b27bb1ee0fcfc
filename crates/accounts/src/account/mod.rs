//! The account itself: signing up, its names, its password, its status, and getting it back.

pub mod activity;
pub mod admin;
pub mod deletion_deadline;
pub mod email;
pub mod handles;
pub mod import;
pub mod invites;
pub mod kept_handles;
pub mod names;
pub mod passwords;
pub mod sign_up;
pub mod status;
pub mod undo;

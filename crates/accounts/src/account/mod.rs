//! The account itself: signing up, its names, its password, its status, and getting it back.

pub mod activity;
pub mod admin;
pub mod email;
pub mod handles;
pub mod hosting;
pub mod import;
pub mod launch;
pub mod passwords;
pub mod preferences;
pub mod recovery;
pub mod reminders;
pub mod sign_up;
pub mod status;

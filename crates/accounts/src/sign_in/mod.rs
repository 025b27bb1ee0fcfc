//! Logging in.

pub mod browser;
pub mod guess_limits;
pub mod password;

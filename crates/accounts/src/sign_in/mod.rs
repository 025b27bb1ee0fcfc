//! Logging in. `bearer.rs` shows the whole sequence.
//!
//! Each way to prove who one is has a file: `password` with `second_factor` after it, and `passkey`.
//! Each verifies outside the transaction, checks again inside it, and ends in `Login::new` and
//! `Login::record`.

pub mod bearer;
pub mod browser;
pub(crate) mod counts;
mod dormancy;
mod guess_limits;
pub(crate) mod login;
mod passkey;
pub(crate) mod password;
pub(crate) mod second_factor;
pub mod steps;
mod ticket;

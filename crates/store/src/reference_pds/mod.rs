//! The `account.sqlite` of a reference PDS.

mod migrations;
mod read;
mod schema;
pub mod write;

pub use read::{Actor, AppPassword, Invite, Login, OAuthToken, Record, ReferencePds, RefreshToken};

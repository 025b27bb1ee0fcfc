//! The `account.sqlite` of a reference PDS.

mod read;
mod schema;

pub use read::{Actor, AppPassword, Invite, Login, OAuthToken, Record, ReferencePds, RefreshToken};

//! The databases of a reference PDS.

pub mod copying;
mod migrations;
mod read;
mod schema;
pub mod write;

pub use read::{
    AccountRow, Actor, AppPassword, Invite, OAuthToken, Record, ReferencePds, RefreshToken,
};

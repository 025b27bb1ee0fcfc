//! Each MUST of the atproto OAuth specification for an authorization server, broken in turn.

mod authorize;
pub mod clients;
mod consent;
mod databases;
mod dpop;
mod permission_sets;
mod spaces;
mod tokens;

mod prelude {
    pub use reqwest::Method;

    pub use crate::support::browser::Browser;
    pub use crate::support::oauth::{Approved, Key, OAuthClient, SCOPES, changed};
    pub use crate::support::*;
}

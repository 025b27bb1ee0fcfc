//! The apps that trust this login: through atproto OAuth, OpenID Connect or database sessions.

pub(crate) mod code_grant;
pub mod databases;
pub mod oauth;
pub mod openid;

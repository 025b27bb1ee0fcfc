//! The operator's other apps, which trust this login through OpenID Connect or database sessions.

pub mod api_tokens;
pub mod database_keys;
pub mod database_sessions;
pub mod database_tokens;
pub mod databases;
pub mod extra_claims;
pub mod openid;

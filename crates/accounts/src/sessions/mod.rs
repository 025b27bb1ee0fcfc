//! Sessions of every kind, their tokens, and the check that turns a credential into a caller.

pub mod authenticate;
pub mod bearer;
pub mod dpop;
pub mod oauth_grants;
pub mod revocation;
pub mod tokens;

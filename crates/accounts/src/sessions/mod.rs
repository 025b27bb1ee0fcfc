//! Sessions of every kind, their tokens, and the check that turns a credential into a caller.

pub mod access;
pub mod admin_caller;
pub mod authenticate;
pub mod bearer;
pub mod browser;
pub mod caller;
pub mod control;
pub mod dpop;
pub(crate) mod first_host;
pub(crate) mod forwarding;
pub(crate) mod grace;
pub(crate) mod last_use;
pub(crate) mod lifetime;
pub(crate) mod oauth_refresh_tokens;
pub mod oauth_requests;
pub(crate) mod old_tokens;
pub(crate) mod operator_proof;
pub mod requirement;
pub(crate) mod revocation;
pub mod rule;
pub(crate) mod scope_references;
pub(crate) mod service_tokens;
pub(crate) mod tokens;
pub(crate) mod verified;

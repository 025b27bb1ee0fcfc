//! Sessions of every kind, their tokens, and the check that turns a credential into a caller.

pub mod access;
pub mod admin_caller;
pub mod authenticate;
pub mod bearer;
pub mod browser;
pub mod caller;
pub(crate) mod code_grant;
pub mod control;
pub mod dpop;
pub(crate) mod forwarding;
pub(crate) mod grace;
pub mod grant;
pub(crate) mod lifetime;
pub mod oauth_grants;
pub mod oauth_refresh;
pub(crate) mod oauth_refresh_tokens;
pub mod oauth_requests;
pub(crate) mod old_tokens;
pub(crate) mod revocation;
pub mod rule;
mod scope_references;
pub(crate) mod service_tokens;
pub(crate) mod tokens;
pub(crate) mod verified;

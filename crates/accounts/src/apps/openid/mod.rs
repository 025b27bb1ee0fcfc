//! The OpenID Provider's use cases. Speaking the protocol is the `oauth` crate's part.

pub mod authorization;
pub mod backchannel;
pub mod clients;
pub mod exchange;
pub mod grant;
pub mod groups;
pub mod keys;
pub(crate) mod profiles;
pub mod request;
pub mod scope;
pub mod tokens;

#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

#[cfg(feature = "actix")]
mod extractor;
#[cfg(feature = "remote")]
mod service;
#[cfg(feature = "diesel")]
mod transaction;
mod verifier;

use serde::Deserialize;
use serde_json::{Map, Value};

pub use verifier::Verifier;

/// Why a token was not accepted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Missing, malformed, forged, expired, revoked, or for another database.
    #[error("a valid session token is required")]
    Unauthorized,
    /// The service could not be asked. The token may well be good, so do not sign its holder out.
    #[error("the session could not be checked")]
    Unavailable,
    /// The verifier was set up wrongly.
    #[error("the session verifier is misconfigured: {0}")]
    Setup(&'static str),
}

/// The claims of a verified token.
#[derive(Debug, Clone)]
pub struct Session {
    known: Known,
    claims: Map<String, Value>,
}

#[derive(Debug, Clone, Deserialize)]
struct Known {
    aud: String,
    sub: String,
    email: Option<String>,
    role: Option<String>,
    iat: i64,
}

impl Session {
    fn for_audience(audience: &str, claims: Map<String, Value>) -> Result<Self, Error> {
        let known = Known::deserialize(&claims)
            .ok()
            .filter(|known| known.aud == audience)
            .ok_or(Error::Unauthorized)?;
        Ok(Self { known, claims })
    }

    /// `sub`: an account's DID, or the id that a trusted server gave.
    pub fn user_id(&self) -> &str {
        &self.known.sub
    }

    /// The user's email address, if known. It may be unconfirmed, so base no decision on it.
    pub fn user_email(&self) -> Option<&str> {
        self.known.email.as_deref()
    }

    /// When the token was issued, in epoch seconds.
    pub fn session_iat(&self) -> i64 {
        self.known.iat
    }

    /// The database's PostgreSQL role, if it has one.
    pub fn role(&self) -> Option<&str> {
        self.known.role.as_deref()
    }

    /// Every claim.
    pub fn claims(&self) -> &Map<String, Value> {
        &self.claims
    }
}

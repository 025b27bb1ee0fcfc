//! Service tokens: short-lived JWTs, signed with an account's own key, that tell a service who is
//! calling.

use pds_crypto::PublicKey;
use pds_crypto::jwt::{Jwt, NotBefore};
use pds_types::{Did, HOUR, MINUTE, Timestamp};
use serde::Deserialize;

use crate::{Config, Error, Result};

#[derive(Deserialize)]
struct ServiceClaims {
    iss: String,
    aud: String,
    #[serde(default)]
    iat: i64,
    exp: i64,
    #[serde(default)]
    nbf: NotBefore,
    lxm: Option<String>,
}

/// One that is meant for one method. Who signed it is still to be checked.
pub(crate) struct ServiceToken<'a> {
    jwt: Jwt<'a>,
    claims: ServiceClaims,
}

impl<'a> ServiceToken<'a> {
    /// One that is meant for us.
    pub fn parse(config: &Config, token: &'a str, method: &str) -> Result<Self> {
        let token = Self::parse_for_anyone(token, method)?;
        if token.claims.aud.trim_end_matches("#atproto_pds") != config.service_did.as_str() {
            return Err(Error::InvalidToken);
        }
        Ok(token)
    }

    /// For one that we only pass on. Its receiver checks the audience.
    pub fn parse_for_anyone(token: &'a str, method: &str) -> Result<Self> {
        let jwt = Jwt::parse(token)
            .filter(|jwt| matches!(jwt.typ(), None | Some("JWT")))
            .ok_or(Error::InvalidToken)?;
        let claims: ServiceClaims = jwt.unverified_claims().ok_or(Error::InvalidToken)?;
        if claims.lxm.as_deref() != Some(method) {
            return Err(Error::InvalidToken);
        }
        Ok(Self { jwt, claims })
    }

    /// In seconds. 0 if it does not say.
    pub fn issued_at(&self) -> i64 {
        self.claims.iat
    }

    /// The fragment of the key in `did`'s document that it claims to be signed with. `None` if it
    /// has another issuer.
    pub fn key_name_of(&self, did: &Did) -> Option<&str> {
        let kid = self.jwt.kid();
        let named = kid.map(|kid| kid.strip_prefix(did.as_str()).unwrap_or(kid));
        match self.issuer().strip_prefix(did.as_str())? {
            "" => Some(named.unwrap_or("#atproto")),
            // The older form names a service in place of its key.
            "#atproto_labeler" => Some(named.unwrap_or("#atproto_label")),
            _ => None,
        }
    }

    pub fn issuer(&self) -> &str {
        &self.claims.iss
    }

    pub fn verify(&self, issuers_key: Option<PublicKey>, now: Timestamp) -> Result<()> {
        let is_signed = issuers_key.is_some_and(|key| self.jwt.is_signed_by(&key));
        let expires_at = Timestamp::from_seconds(self.claims.exp);
        // The other server's clock may be a minute ahead.
        let their_now = now + MINUTE;
        if !is_signed || !self.claims.nbf.allows(their_now) || expires_at > their_now + HOUR {
            return Err(Error::InvalidToken);
        }
        if expires_at <= now {
            return Err(Error::ExpiredToken);
        }
        Ok(())
    }
}

//! DPoP (RFC 9449): a client proves with each request that it holds the key that its tokens are
//! bound to.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::jwt::{Jwt, NotBefore};
use pds_crypto::secrets_match;
use pds_types::{MINUTE, Timestamp};
use serde::Deserialize;
use url::Url;

use crate::foundation::context::Context;
use crate::foundation::single_use;
use crate::{Error, Result};

/// A nonce is good in its own period and those on either side, so for five minutes in all.
const NONCE_PERIOD_SECONDS: i64 = 100;
/// The nonce is what proves freshness, so a client's clock may be this far out.
const CLOCK_TOLERANCE: Duration = MINUTE.saturating_mul(5);
/// Longer than its nonce is good.
const PROOF_REMEMBERED_FOR: Duration = MINUTE.saturating_mul(6);

/// A request's `DPoP` header, with what it must agree with.
pub struct DpopProof {
    pub jwt: String,
    pub method: String,
    pub path: String,
}

#[derive(Deserialize)]
struct ProofClaims {
    jti: String,
    htm: String,
    htu: String,
    iat: f64,
    exp: Option<f64>,
    #[serde(default)]
    nbf: NotBefore,
    nonce: Option<String>,
    ath: Option<String>,
}

pub struct Dpop<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Dpop<'_> {
    /// Derived from the time, so every node has the same one without storing it.
    pub fn nonce(&self) -> String {
        self.nonce_of(self.current_period())
    }

    /// Spends the proof, and returns the thumbprint of its key. A request that only draws a nonce
    /// spends nothing.
    pub async fn verify(&self, proof: &DpopProof, access_token: Option<&str>) -> Result<String> {
        let (key, claims) = parse(&proof.jwt).map_err(Error::InvalidDpopProof)?;
        if let Some(problem) = self.find_mismatch(&claims, proof, access_token) {
            return Err(Error::InvalidDpopProof(problem));
        }
        if !claims.nonce.is_some_and(|nonce| self.is_current(&nonce)) {
            return Err(Error::NonceRequired);
        }
        let thumbprint = key.thumbprint();
        let name = format!("{thumbprint} {}", claims.jti);
        let until = self.context.now() + PROOF_REMEMBERED_FOR;
        if !single_use::spend(self.context, "DPoP proof", &name, until).await? {
            return Err(Error::InvalidDpopProof("has been used before"));
        }
        Ok(thumbprint)
    }

    fn find_mismatch(
        &self,
        claims: &ProofClaims,
        proof: &DpopProof,
        access_token: Option<&str>,
    ) -> Option<&'static str> {
        let now = self.context.now();
        let earliest = now - CLOCK_TOLERANCE;
        let latest = now + CLOCK_TOLERANCE;
        let time = |seconds: f64| Timestamp::from_seconds(seconds as i64);
        if claims.htm != proof.method {
            Some("must have this request's method as htm")
        } else if !self.is_public_url_of(&claims.htu, &proof.path) {
            Some("must have this request's public URL as htu")
        } else if claims.jti.is_empty() {
            Some("must have a jti")
        } else if !(earliest..=latest).contains(&time(claims.iat)) {
            Some("must have been made just now")
        } else if !claims.nbf.allows(latest) {
            Some("is not valid yet")
        } else if claims.exp.is_some_and(|exp| time(exp) <= earliest) {
            Some("has expired")
        } else if access_token.is_some_and(|token| claims.ath != Some(s256(token))) {
            Some("must have the access token's hash as ath")
        } else {
            None
        }
    }

    /// Behind a proxy, the public URL is not the one that the request came to.
    fn is_public_url_of(&self, url: &str, path: &str) -> bool {
        let Ok(url) = Url::parse(url) else {
            return false;
        };
        url.origin().ascii_serialization() == self.context.config.public_url && url.path() == path
    }

    fn is_current(&self, nonce: &str) -> bool {
        let period = self.current_period();
        (period - 1..=period + 1).any(|period| secrets_match(nonce, self.nonce_of(period)))
    }

    fn current_period(&self) -> i64 {
        self.context.now().seconds() / NONCE_PERIOD_SECONDS
    }

    fn nonce_of(&self, period: i64) -> String {
        self.context
            .keys
            .vault
            .digest("DPoP nonce", &period.to_string())
    }
}

/// The key that signed the proof, and its claims.
fn parse(proof: &str) -> Result<(Jwk, ProofClaims), &'static str> {
    let jwt = Jwt::parse(proof)
        .filter(|jwt| jwt.typ() == Some("dpop+jwt"))
        .ok_or("must be one JWT of type dpop+jwt")?;
    let key = Jwk::from_json(&jwt.header_field("jwk"))
        .filter(|key| jwt.is_signed_by(key))
        .ok_or(
            "must be signed by the public key in its header, with an algorithm that we advertise",
        )?;
    let claims = jwt
        .unverified_claims()
        .ok_or("must have jti, htm, htu and iat")?;
    Ok((key, claims))
}

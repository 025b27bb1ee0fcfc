//! DPoP (RFC 9449): a client proves with each request that it holds the key that its tokens are bound to.

use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::jwt::{Jwt, NotBefore};
use pds_crypto::secrets_match;
use pds_store::counters;
use pds_types::{MINUTE, Timestamp};
use serde::Deserialize;

use crate::foundation::transaction::Transaction;
use crate::{Error, Result};

/// A nonce is good in its own period and those on either side, so for five minutes in all.
const NONCE_PERIOD_SECONDS: i64 = 100;
/// The nonce is what proves freshness, so a client's clock may be this far out.
const CLOCK_TOLERANCE: Duration = MINUTE.saturating_mul(5);

/// A request's `DPoP` header, with what it must agree with.
pub struct DpopProof {
    pub jwt: String,
    pub method: String,
    pub path: String,
}

#[derive(Deserialize)]
struct Claims {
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

use_cases!(Dpop, dpop);

impl Dpop<'_> {
    /// Derived from the time, so every node has the same one without storing it.
    pub fn nonce(self) -> String {
        self.nonce_of(self.now().seconds() / NONCE_PERIOD_SECONDS)
    }

    fn nonce_of(self, period: i64) -> String {
        self.keys.vault.digest("DPoP nonce", &period.to_string())
    }

    /// Spends the proof, and returns the thumbprint of its key. A request that only draws a nonce spends nothing.
    pub async fn verify(self, proof: &DpopProof, access_token: Option<&str>) -> Result<String> {
        let jwt = Jwt::parse(&proof.jwt).filter(|jwt| jwt.typ() == Some("dpop+jwt"));
        let jwt = jwt.ok_or(Error::InvalidDpopProof("must be one JWT of type dpop+jwt"))?;
        let key = Jwk::from_json(&jwt.header_field("jwk")).filter(|key| jwt.is_signed_by(key));
        let key = key.ok_or(Error::InvalidDpopProof(
            "must be signed, with ES256 or ES256K, by the public key in its header",
        ))?;
        let claims: Claims = jwt
            .unverified_claims()
            .ok_or(Error::InvalidDpopProof("must have jti, htm, htu and iat"))?;

        let (now, issued_at) = (self.now(), Timestamp::from_seconds(claims.iat as i64));
        // The public URL, which behind a proxy is not the one that the request came to.
        let is_this_url = |url: url::Url| {
            url.origin().ascii_serialization() == self.config.public_url && url.path() == proof.path
        };
        for (holds, rule) in [
            (
                claims.htm == proof.method,
                "must have this request's method as htm",
            ),
            (
                claims.htu.parse().is_ok_and(is_this_url),
                "must have this request's public URL as htu",
            ),
            (!claims.jti.is_empty(), "must have a jti"),
            (
                now.since(issued_at).max(issued_at.since(now)) <= CLOCK_TOLERANCE,
                "must have been made just now",
            ),
            (claims.nbf.allows(now + CLOCK_TOLERANCE), "is not valid yet"),
            (
                claims
                    .exp
                    .is_none_or(|exp| now - CLOCK_TOLERANCE < Timestamp::from_seconds(exp as i64)),
                "has expired",
            ),
            (
                access_token.is_none_or(|token| claims.ath == Some(s256(token))),
                "must have the access token's hash as ath",
            ),
        ] {
            holds.then_some(()).ok_or(Error::InvalidDpopProof(rule))?;
        }
        let period = now.seconds() / NONCE_PERIOD_SECONDS;
        let is_current = |nonce: &String| {
            (period - 1..=period + 1).any(|period| secrets_match(nonce, self.nonce_of(period)))
        };
        claims
            .nonce
            .filter(is_current)
            .ok_or(Error::NonceRequired)?;

        let thumbprint = key.thumbprint();
        let name = format!("{thumbprint} {}", claims.jti);
        self.transaction(&crate::Origin::SYSTEM, move |tx| {
            let is_new = tx.is_first_use("DPoP proof", &name, tx.now + 6 * MINUTE)?;
            is_new
                .then_some(thumbprint)
                .ok_or(Error::InvalidDpopProof("has been used before"))
        })
        .await
    }
}

impl Transaction<'_, '_> {
    /// Remembers a value until `until`, on every node, and says whether it was new.
    pub fn is_first_use(&mut self, kind: &str, value: &str, until: Timestamp) -> Result<bool> {
        Ok(counters::hit(
            self.db,
            &self.service.keys.vault.digest(kind, value),
            self.now,
            until,
        )?
        .hits
            == 1)
    }
}

//! Client authentication: none for a public client, and a signed JWT (RFC 7523) for a confidential
//! one.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::jwt::Jwt;
use pds_types::{MINUTE, Timestamp};
use serde::Deserialize;
use serde_json::Value;

use crate::client::{MAX_AGE, OAuthClient};
use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult, require};

const JWT_BEARER: &str = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
const INVALID: &str = "invalid_client";
const ASSERTION_LIFETIME: Duration = MINUTE.saturating_mul(5);
const CLOCK_TOLERANCE: Duration = MINUTE;
/// An unknown key may be a new one, so the metadata is fetched again, but no more often than this.
const REFETCH_AFTER: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
pub struct Credentials {
    pub client_id: String,
    client_assertion_type: Option<String>,
    client_assertion: Option<String>,
}

#[derive(Deserialize)]
struct Claims {
    iss: String,
    sub: String,
    aud: Value,
    jti: String,
    iat: f64,
    exp: Option<f64>,
    nbf: Option<f64>,
}

impl Credentials {
    /// The client, and the bindings of the key that it signed with if it is confidential. Spends the
    /// assertion.
    pub async fn authenticate(
        &self,
        call: &OAuthCall,
    ) -> OAuthResult<(Arc<OAuthClient>, Vec<String>)> {
        let mut client = OAuthClient::find(call, &self.client_id, MAX_AGE).await?;
        // Some libraries sign whatever their metadata says. A public client's assertion is ignored.
        if client.keys.is_empty() {
            return Ok((client, Vec::new()));
        }
        let assertion = self.client_assertion.as_ref();
        let assertion = assertion
            .ok_or_else(|| OAuthError::new(INVALID, "This client must send a client_assertion"))?;
        let jwt = Jwt::parse(assertion)
            .filter(|_| self.client_assertion_type.as_deref() == Some(JWT_BEARER));
        let jwt = jwt.ok_or_else(|| {
            OAuthError::new(
                INVALID,
                "client_assertion must be a JWT of the type jwt-bearer",
            )
        })?;
        let key_id = jwt.header_field("kid");
        let signer = |client: &OAuthClient| {
            let named = |id: &Option<String>| key_id.is_null() || key_id.as_str() == id.as_deref();
            client
                .keys
                .iter()
                .find(|known| named(&known.id) && jwt.is_signed_by(&known.key))
                .map(|known| known.bindings())
        };
        let mut binding = signer(&client);
        if binding.is_none() {
            client = OAuthClient::find(call, &self.client_id, REFETCH_AFTER).await?;
            binding = signer(&client);
        }
        require(
            INVALID,
            [(
                binding.is_some(),
                "client_assertion is not signed by one of the client's keys",
            )],
        )?;

        let claims: Claims = jwt.unverified_claims().ok_or_else(|| {
            OAuthError::new(
                INVALID,
                "client_assertion must have iss, sub, aud, jti and iat",
            )
        })?;
        let now = call.accounts.now();
        let issuer = call.accounts.config().public_url.as_str();
        let time = |seconds: f64| Timestamp::from_seconds(seconds as i64);
        let last_valid = time(claims.iat) + ASSERTION_LIFETIME;
        let has_begun = [claims.iat]
            .into_iter()
            .chain(claims.nbf)
            .all(|start| time(start) <= now + CLOCK_TOLERANCE);
        require(
            INVALID,
            [
                (
                    claims.iss == self.client_id && claims.sub == self.client_id,
                    "client_assertion must have the client_id as iss and sub",
                ),
                (
                    is_for(&claims.aud, issuer),
                    "client_assertion must have our issuer as aud",
                ),
                (
                    has_begun
                        && now < last_valid
                        && claims
                            .exp
                            .is_none_or(|exp| now < time(exp) + CLOCK_TOLERANCE),
                    "client_assertion has expired, or is not yet valid",
                ),
            ],
        )?;
        let is_new = call
            .accounts
            .oauth_requests()
            .spend_assertion(&self.client_id, &claims.jti, last_valid + CLOCK_TOLERANCE)
            .await?;
        require(INVALID, [(is_new, "client_assertion has been used before")])
            .map(|()| (client, binding.unwrap_or_default()))
    }
}

/// A JWT's `aud` is one name or a list.
pub fn is_for(audience: &Value, issuer: &str) -> bool {
    audience == issuer
        || audience
            .as_array()
            .is_some_and(|names| names.contains(&issuer.into()))
}

//! An authorization request that comes as a JWT (RFC 9101).

use pds_crypto::jwt::Jwt;
use pds_types::{MINUTE, Timestamp};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::assertion::is_for;
use crate::client::OAuthClient;
use crate::endpoint::OAuthCall;
use crate::error::{OAuthError, OAuthResult, require};

const INVALID: &str = "invalid_request";

#[derive(Deserialize)]
struct Claims {
    client_id: String,
    iss: Option<String>,
    aud: Option<Value>,
    jti: String,
    iat: f64,
    exp: Option<f64>,
}

/// Spends it, and returns the parameters in it.
pub async fn open<T: DeserializeOwned>(
    call: &OAuthCall,
    client_id: &str,
    client: &OAuthClient,
    object: &str,
) -> OAuthResult<T> {
    let malformed = || {
        OAuthError::invalid_request(
            "request must be a JWT with jti, iat and the request's parameters",
        )
    };
    let jwt = Jwt::parse(object).ok_or_else(malformed)?;
    let claims: Claims = jwt.unverified_claims().ok_or_else(malformed)?;
    let is_unsigned = client.sends_unsigned_requests && jwt.header_field("alg") == "none";
    let is_signed = client.keys.iter().any(|known| jwt.is_signed_by(&known.key));

    let now = call.accounts.now();
    let issuer = &call.accounts.config().public_url;
    let time = |seconds: f64| Timestamp::from_seconds(seconds as i64);
    let last_valid = time(claims.iat) + 2 * MINUTE;
    require(
        INVALID,
        [
            (
                is_signed || is_unsigned,
                "request is not signed by one of the client's keys",
            ),
            (
                claims.client_id == client_id
                    && claims.iss.map_or(is_unsigned, |iss| iss == client_id),
                "request must have the client_id, also as iss",
            ),
            (
                claims.aud.map_or(is_unsigned, |aud| is_for(&aud, issuer)),
                "request must have our issuer as aud",
            ),
            (
                (time(claims.iat) - MINUTE..last_valid).contains(&now)
                    && claims.exp.is_none_or(|exp| now < time(exp) + MINUTE),
                "request has expired, or is not yet valid",
            ),
        ],
    )?;
    let name = format!("request {}", claims.jti);
    let requests = call.accounts.oauth_requests();
    let is_new = requests
        .spend_assertion(client_id, &name, last_valid)
        .await?;
    require(INVALID, [(is_new, "request has been used before")])?;
    jwt.unverified_claims().ok_or_else(malformed)
}

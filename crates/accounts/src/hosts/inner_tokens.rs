//! The tokens under which we call a host for one of its accounts. No app sees one, and as they name
//! no session they are no good here.

use std::time::Duration;

use pds_crypto::jwk::{Jwk, s256};
use pds_crypto::jwt::Signer;
use pds_crypto::random;
use pds_store::hosts::Host;
use pds_types::{Did, MINUTE, Scope};
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use crate::Result;
use crate::foundation::context::Context;

/// A host checks a token when the request begins, so a long upload needs no more.
const LIFE: Duration = MINUTE;

pub(crate) fn bearer(
    context: &Context,
    host: &Host,
    subject: &Did,
    scope: Scope,
) -> Result<SecretString> {
    let now = context.now();
    let claims = json!({
        "scope": scope,
        "aud": host.did,
        "sub": subject,
        "iat": now.seconds(),
        "exp": (now + LIFE).seconds(),
    });
    Ok(context.keys.entryway.sign_jwt("at+jwt", &claims)?)
}

/// A PDS enforces granular scopes only on OAuth tokens. This one is bound to our own key.
pub(crate) fn oauth(
    context: &Context,
    host: &Host,
    subject: &Did,
    scope: &str,
) -> Result<SecretString> {
    let key = &context.keys.entryway;
    let now = context.now();
    let claims = json!({
        "iss": host.entryway_url.as_ref().unwrap_or(&context.config.public_url),
        "aud": host.did,
        "sub": subject,
        "iat": now.seconds(),
        "exp": (now + LIFE).seconds(),
        "jti": format!("tok-{}", hex::encode(random::bytes::<16>())),
        "scope": scope,
        "cnf": { "jkt": Jwk::from(key.public_key()).thumbprint() },
    });
    Ok(key.sign_jwt("at+jwt", &claims)?)
}

/// One request to a host, as a DPoP proof names it.
pub struct ProvedRequest<'a> {
    pub verb: &'a str,
    pub method: &'a str,
    /// The host's own.
    pub nonce: Option<&'a str>,
}

/// The proof that goes with a token from [`oauth`].
pub(crate) fn proof(
    context: &Context,
    host: &Host,
    token: &SecretString,
    request: ProvedRequest,
) -> Result<SecretString> {
    let key = &context.keys.entryway;
    let header = json!({
        "typ": "dpop+jwt",
        "alg": "ES256K",
        "jwk": Jwk::from(key.public_key()).to_json(),
    });
    let mut claims = json!({
        "jti": random::id(),
        "htm": request.verb,
        // A PDS compares this with its public URL, wherever the request came in.
        "htu": format!("{}/xrpc/{}", host.url, request.method),
        "iat": context.now().seconds(),
        "ath": s256(token.expose_secret()),
    });
    if let Some(nonce) = request.nonce {
        claims["nonce"] = nonce.into();
    }
    Ok(key.sign_under(&header.to_string(), &claims)?)
}

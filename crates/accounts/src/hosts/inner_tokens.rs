//! The tokens under which we call a host for one of its accounts. No app sees one, and as they name
//! no session they are no good here.

use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::time::Duration;

use lru::LruCache;
use parking_lot::Mutex;
use pds_crypto::jwk::s256;
use pds_crypto::jwt::Signer;
use pds_crypto::{CryptoError, KeyPair, random, sha256};
use pds_store::hosts::Host;
use pds_types::{Did, MINUTE, Scope, SigningAlgorithm, Timestamp};
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use crate::Result;
use crate::foundation::context::Context;

/// A host checks a token when the request begins, so a long upload needs no more.
const LIFETIME: Duration = MINUTE;
/// The rest of its life allows for a host whose clock is ahead.
const REUSED_FOR: Duration = Duration::from_secs(20);
const MOST_KEPT: NonZeroUsize = NonZeroUsize::new(2000).unwrap();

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
        "exp": (now + LIFETIME).seconds(),
    });
    Ok(context.keys.entryway.sign_jwt("at+jwt", &claims)?)
}

/// One request to a host, as a DPoP proof names it.
pub struct ProvedRequest<'a> {
    pub verb: &'a str,
    pub path: &'a str,
    /// The host's own.
    pub nonce: Option<&'a str>,
}

/// The tokens of calls that we pass on. Each serves many, since every caller is checked before one
/// is handed out.
pub(crate) struct InnerTokens {
    recent: Mutex<LruCache<[u8; 32], (Timestamp, SecretString)>>,
    /// P-256, which a PDS verifies several times as fast as the curve of the token.
    proof_key: OnceLock<Result<KeyPair, CryptoError>>,
}

impl InnerTokens {
    pub fn new() -> Self {
        Self {
            recent: Mutex::new(LruCache::sparse(MOST_KEPT)),
            proof_key: OnceLock::new(),
        }
    }

    pub fn bearer(
        &self,
        context: &Context,
        host: &Host,
        subject: &Did,
        scope: Scope,
    ) -> Result<SecretString> {
        let name = format!("Bearer {} {subject} {scope}", host.did);
        self.reuse_or(context, &name, || bearer(context, host, subject, scope))
    }

    /// A PDS enforces granular scopes only on OAuth tokens. This one is bound to this node's key.
    pub fn oauth(
        &self,
        context: &Context,
        host: &Host,
        subject: &Did,
        scope: &str,
    ) -> Result<SecretString> {
        let issuer = host
            .entryway_url
            .as_ref()
            .unwrap_or(&context.config.public_url);
        let name = format!("DPoP {issuer} {} {subject} {scope}", host.did);
        self.reuse_or(context, &name, || {
            let now = context.now();
            let claims = json!({
                "iss": issuer,
                "aud": host.did,
                "sub": subject,
                "iat": now.seconds(),
                "exp": (now + LIFETIME).seconds(),
                "jti": format!("tok-{}", hex::encode(random::bytes::<16>())),
                "scope": scope,
                "cnf": { "jkt": self.proof_key()?.id() },
            });
            Ok(context.keys.entryway.sign_jwt("at+jwt", &claims)?)
        })
    }

    /// The proof that goes with a token from [`Self::oauth`].
    pub fn proof(
        &self,
        context: &Context,
        host: &Host,
        token: &SecretString,
        request: ProvedRequest,
    ) -> Result<SecretString> {
        let key = self.proof_key()?;
        let header =
            json!({ "typ": "dpop+jwt", "alg": key.alg(), "jwk": key.public_key().to_json() });
        let mut claims = json!({
            "jti": random::id(),
            "htm": request.verb,
            // A PDS compares this with its public URL, wherever the request came in.
            "htu": format!("{}{}", host.url, request.path),
            "iat": context.now().seconds(),
            "ath": s256(token.expose_secret()),
        });
        if let Some(nonce) = request.nonce {
            claims["nonce"] = nonce.into();
        }
        Ok(key.sign_under(&header.to_string(), &claims)?)
    }

    /// `name` has all that the token says, but for its times.
    fn reuse_or(
        &self,
        context: &Context,
        name: &str,
        make: impl FnOnce() -> Result<SecretString>,
    ) -> Result<SecretString> {
        let name = sha256(name);
        let now = context.now();
        if let Some((made_at, token)) = self.recent.lock().get(&name)
            && (*made_at..*made_at + REUSED_FOR).contains(&now)
        {
            return Ok(token.clone());
        }
        let token = make()?;
        self.recent.lock().put(name, (now, token.clone()));
        Ok(token)
    }

    fn proof_key(&self) -> Result<&KeyPair> {
        let key = self
            .proof_key
            .get_or_init(|| KeyPair::generate(SigningAlgorithm::Es256));
        Ok(key.as_ref().map_err(|error| *error)?)
    }
}

//! Compact JWTs. The key decides the algorithm; a token's own `alg` only has to agree with it.
//!
//! Claims are the caller's to check, against the injected clock.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey};
use pds_types::{Invalid, Timestamp};
use secrecy::SecretString;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{CryptoError, PublicKey, SigningKey};

const MAX_LEN: usize = 16 * 1024;

pub trait Signer {
    fn alg(&self) -> &str;

    /// The token's third part.
    fn signature(&self, message: &[u8]) -> Option<String>;

    fn sign_jwt(&self, typ: &str, claims: &impl Serialize) -> Result<SecretString, CryptoError> {
        self.sign_under(
            &format!(r#"{{"typ":"{typ}","alg":"{}"}}"#, self.alg()),
            claims,
        )
    }

    /// `header` is JSON, and must name [`Self::alg`].
    fn sign_under(
        &self,
        header: &str,
        claims: &impl Serialize,
    ) -> Result<SecretString, CryptoError> {
        const FAILED: CryptoError = CryptoError::Failed("sign a token");
        let mut token = BASE64.encode(header);
        token.push('.');
        BASE64.encode_string(serde_json::to_vec(claims).map_err(|_| FAILED)?, &mut token);
        let signature = self.signature(token.as_bytes()).ok_or(FAILED)?;
        Ok([token, signature].join(".").into())
    }
}

pub trait Verifier {
    /// Refuses an `alg` that is not one for this kind of key.
    fn accepts(&self, alg: &str, message: &[u8], signature: &str) -> bool;
}

/// An HS256 key.
#[derive(Clone)]
pub struct SharedKey {
    signing: EncodingKey,
    verifying: DecodingKey,
}

impl SharedKey {
    pub fn new(secret: &[u8]) -> Result<Self, Invalid> {
        match (
            EncodingKey::from_secret(secret),
            DecodingKey::from_secret(secret),
        ) {
            (Ok(signing), Ok(verifying)) if secret.len() >= 16 => Ok(Self { signing, verifying }),
            _ => Err(Invalid(
                "must have at least 16 characters; `openssl rand -hex 32` makes a good one",
            )),
        }
    }
}

impl Signer for SharedKey {
    fn alg(&self) -> &str {
        "HS256"
    }

    fn signature(&self, message: &[u8]) -> Option<String> {
        jsonwebtoken::crypto::sign(message, &self.signing, Algorithm::HS256).ok()
    }
}

impl Verifier for SharedKey {
    fn accepts(&self, alg: &str, message: &[u8], signature: &str) -> bool {
        alg == self.alg()
            && jsonwebtoken::crypto::verify(signature, message, &self.verifying, Algorithm::HS256)
                .unwrap_or(false)
    }
}

impl Signer for SigningKey {
    fn alg(&self) -> &str {
        "ES256K"
    }

    fn signature(&self, message: &[u8]) -> Option<String> {
        Some(BASE64.encode(self.sign(message)))
    }
}

impl Verifier for PublicKey {
    fn accepts(&self, alg: &str, message: &[u8], signature: &str) -> bool {
        let own_alg = match self {
            Self::K256(_) => "ES256K",
            Self::P256(_) => "ES256",
        };
        alg == own_alg
            && BASE64
                .decode(signature)
                .is_ok_and(|signature| self.verify(message, &signature))
    }
}

#[derive(Deserialize)]
struct Header {
    alg: String,
    typ: Option<String>,
    kid: Option<Value>,
    crit: Option<IgnoredAny>,
}

/// The `nbf` claim. We never set one, but must honour one that is there.
#[derive(Debug, Clone, Copy, Default, Deserialize)]
pub struct NotBefore(Option<f64>);

impl NotBefore {
    pub fn allows(self, now: Timestamp) -> bool {
        self.0
            .is_none_or(|seconds| Timestamp::from_seconds(seconds as i64) <= now)
    }
}

/// A token that has been split, and not yet verified.
pub struct Jwt<'a> {
    header: Header,
    signed: &'a str,
    payload: &'a str,
    signature: &'a str,
}

fn decode_part<T: DeserializeOwned>(part: &str) -> Option<T> {
    serde_json::from_slice(&BASE64.decode(part).ok()?).ok()
}

impl<'a> Jwt<'a> {
    pub fn parse(token: &'a str) -> Option<Self> {
        let (signed, signature) = token.rsplit_once('.').filter(|_| token.len() <= MAX_LEN)?;
        let (header, payload) = signed.split_once('.')?;
        // We know no header extensions, so a critical one must be refused (RFC 7515, 4.1.11).
        let header = decode_part::<Header>(header).filter(|header| header.crit.is_none())?;
        Some(Self {
            header,
            signed,
            payload,
            signature,
        })
    }

    pub fn kid(&self) -> Option<&str> {
        self.header.kid.as_ref()?.as_str()
    }

    pub fn typ(&self) -> Option<&str> {
        self.header.typ.as_deref()
    }

    /// `null` if there is none.
    pub fn header_field(&self, name: &str) -> Value {
        let header = self.signed.split('.').next().and_then(decode_part::<Value>);
        header
            .and_then(|mut header| header.get_mut(name).map(Value::take))
            .unwrap_or_default()
    }

    /// The claims as the sender wrote them. Trust them only after [`Self::is_signed_by`].
    pub fn unverified_claims<T: DeserializeOwned>(&self) -> Option<T> {
        decode_part(self.payload)
    }

    pub fn is_signed_by(&self, key: &impl Verifier) -> bool {
        key.accepts(&self.header.alg, self.signed.as_bytes(), self.signature)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use secrecy::ExposeSecret;
    use serde_json::json;

    use super::*;

    fn verifies(token: &str, key: &impl Verifier) -> bool {
        Jwt::parse(token).is_some_and(|jwt| jwt.is_signed_by(key))
    }

    #[test]
    fn the_header_cannot_choose_the_algorithm() {
        let key = SharedKey::new(b"sixteen or longer").unwrap();
        let signed_with = |header: &str| {
            let signed = format!("{}.e30", BASE64.encode(header));
            format!("{signed}.{}", key.signature(signed.as_bytes()).unwrap())
        };
        assert!(verifies(&signed_with(r#"{"alg":"HS256"}"#), &key));
        for header in [
            r#"{"alg":"none"}"#,
            r#"{"alg":"ES256K"}"#,
            r#"{"alg":"HS256","crit":["b64"]}"#,
        ] {
            assert!(!verifies(&signed_with(header), &key), "{header}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn changing_any_character_breaks_a_token(sub in ".{0,20}", at: prop::sample::Index, new in "[ -~]") {
            let key = SharedKey::new(b"sixteen or longer").unwrap();
            let token = key.sign_jwt("JWT", &json!({ "sub": sub })).unwrap();
            let token = token.expose_secret();
            let at = at.index(token.len());
            let changed = format!("{}{new}{}", &token[..at], &token[at + 1..]);
            prop_assert_eq!(verifies(&changed, &key), changed == token);
        }

        #[test]
        fn noise_is_no_token(noise in "(eyJhbGciOiJIUzI1NiJ9)?(\\.?\\PC{0,12}){0,4}") {
            prop_assert!(!verifies(&noise, &SharedKey::new(b"sixteen or longer").unwrap()));
        }
    }
}

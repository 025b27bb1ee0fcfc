//! Public keys as JOSE writes them.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use k256::ecdsa::signature::Verifier as _;
use serde_json::{Value, json};
use sha2::{Digest, Sha512};

use crate::jwt::Verifier;
use crate::{PublicKey, sha256};

/// A P-256 or secp256k1 public key. Unlike [`PublicKey`] it takes high-S signatures, as WebCrypto
/// makes them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Jwk(pub PublicKey);

impl Jwk {
    /// Refuses a key that comes with its private half.
    pub fn from_json(jwk: &Value) -> Option<Self> {
        let coordinate = |name: &str| {
            BASE64
                .decode(jwk[name].as_str()?)
                .ok()
                .filter(|bytes| bytes.len() == 32)
        };
        let point = [vec![4], coordinate("x")?, coordinate("y")?].concat();
        match (jwk["kty"].as_str()?, jwk["crv"].as_str()?, jwk.get("d")) {
            ("EC", "P-256", None) => p256::ecdsa::VerifyingKey::from_sec1_bytes(&point)
                .ok()
                .map(PublicKey::P256)
                .map(Self),
            ("EC", "secp256k1", None) => k256::ecdsa::VerifyingKey::from_sec1_bytes(&point)
                .ok()
                .map(PublicKey::K256)
                .map(Self),
            _ => None,
        }
    }

    fn parts(&self) -> (&'static str, String, String) {
        let (curve, point) = match &self.0 {
            PublicKey::K256(key) => ("secp256k1", key.to_sec1_point(false).as_bytes().to_vec()),
            PublicKey::P256(key) => ("P-256", key.to_sec1_point(false).as_bytes().to_vec()),
        };
        let coordinate = |range| BASE64.encode(point.get(range).unwrap_or_default());
        (curve, coordinate(1..33), coordinate(33..65))
    }

    pub fn to_json(&self) -> Value {
        let (curve, x, y) = self.parts();
        json!({ "kty": "EC", "crv": curve, "x": x, "y": y, "alg": self.alg(), "use": "sig" })
    }

    /// RFC 7638.
    pub fn thumbprint(&self) -> String {
        s256(&self.canonical_json())
    }

    /// The same under SHA-512, by which the reference PDS names a client's key.
    pub fn long_thumbprint(&self) -> String {
        BASE64.encode(Sha512::digest(self.canonical_json()))
    }

    fn canonical_json(&self) -> String {
        let (curve, x, y) = self.parts();
        format!(r#"{{"crv":"{curve}","kty":"EC","x":"{x}","y":"{y}"}}"#)
    }
}

/// SHA-256 in base64url, as thumbprints, PKCE and DPoP all use it.
pub fn s256(text: &str) -> String {
    BASE64.encode(sha256(text))
}

impl Verifier for Jwk {
    fn alg(&self) -> &'static str {
        self.0.alg()
    }

    fn accepts(&self, message: &[u8], signature: &str) -> bool {
        let signature = BASE64.decode(signature).unwrap_or_default();
        match &self.0 {
            PublicKey::K256(key) => k256::ecdsa::Signature::from_slice(&signature)
                .is_ok_and(|given| key.verify(message, &given.normalize_s()).is_ok()),
            PublicKey::P256(key) => p256::ecdsa::Signature::from_slice(&signature)
                .is_ok_and(|given| key.verify(message, &given).is_ok()),
        }
    }
}

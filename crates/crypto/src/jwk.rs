//! Public keys as JOSE writes them.

use aws_lc_rs::signature::{self, RsaParameters, RsaPublicKeyComponents, UnparsedPublicKey};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use serde_json::{Value, json};
use sha2::{Digest, Sha512};

use crate::jwt::Verifier;
use crate::{PublicKey, sha256};

/// All that a [`Jwk`] can verify.
pub const ALGORITHMS: [&str; 10] = [
    "ES256", "ES256K", "ES384", "ES512", "PS256", "PS384", "PS512", "RS256", "RS384", "RS512",
];

/// An app's public key. Unlike [`PublicKey`] it takes high-S signatures, as WebCrypto makes them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Jwk(Key);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Key {
    /// The point is uncompressed.
    Elliptic {
        curve: Curve,
        point: Vec<u8>,
    },
    Rsa {
        modulus: Vec<u8>,
        exponent: Vec<u8>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Curve {
    name: &'static str,
    alg: &'static str,
    coordinate_len: usize,
}

const P256: Curve = Curve::new("P-256", "ES256", 32);
const K256: Curve = Curve::new("secp256k1", "ES256K", 32);
const P384: Curve = Curve::new("P-384", "ES384", 48);
const P521: Curve = Curve::new("P-521", "ES512", 66);

impl Curve {
    const fn new(name: &'static str, alg: &'static str, coordinate_len: usize) -> Self {
        Self {
            name,
            alg,
            coordinate_len,
        }
    }
}

impl From<PublicKey> for Jwk {
    fn from(key: PublicKey) -> Self {
        let (curve, point) = match key {
            PublicKey::K256(key) => (K256, key.serialize_uncompressed().to_vec()),
            PublicKey::P256(key) => (P256, key.to_sec1_point(false).as_bytes().to_vec()),
        };
        Self(Key::Elliptic { curve, point })
    }
}

impl Jwk {
    /// `point` is uncompressed.
    pub(crate) fn p256(point: &[u8]) -> Self {
        Self(Key::Elliptic {
            curve: P256,
            point: point.to_vec(),
        })
    }

    pub(crate) fn rsa(modulus: Vec<u8>, exponent: Vec<u8>) -> Self {
        Self(Key::Rsa { modulus, exponent })
    }

    /// Refuses a key that comes with its private half.
    pub fn from_json(jwk: &Value) -> Option<Self> {
        if jwk.get("d").is_some() {
            return None;
        }
        let bytes = |name: &str| BASE64.decode(jwk[name].as_str()?).ok();
        let key = match jwk["kty"].as_str()? {
            "EC" => {
                let curve = [P256, K256, P384, P521]
                    .into_iter()
                    .find(|curve| jwk["crv"] == curve.name)?;
                let coordinate =
                    |name| bytes(name).filter(|bytes| bytes.len() == curve.coordinate_len);
                let point = [vec![4], coordinate("x")?, coordinate("y")?].concat();
                Key::Elliptic { curve, point }
            }
            "RSA" => Key::Rsa {
                modulus: bytes("n")?,
                exponent: bytes("e")?,
            },
            _ => return None,
        };
        Some(Self(key))
    }

    pub fn to_json(&self) -> Value {
        let mut jwk: Value = serde_json::from_str(&self.canonical_json()).unwrap_or(json!({}));
        jwk["use"] = "sig".into();
        if let Key::Elliptic { curve, .. } = &self.0 {
            jwk["alg"] = curve.alg.into();
        }
        jwk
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
        match &self.0 {
            Key::Elliptic { curve, point } => {
                let coordinates = point.get(1..).unwrap_or_default();
                let halves = coordinates.split_at_checked(curve.coordinate_len);
                let (x, y) = halves.unwrap_or_default();
                let [x, y] = [x, y].map(|half| BASE64.encode(half));
                format!(
                    r#"{{"crv":"{}","kty":"EC","x":"{x}","y":"{y}"}}"#,
                    curve.name
                )
            }
            Key::Rsa { modulus, exponent } => {
                let [n, e] = [modulus, exponent].map(|number| BASE64.encode(number));
                format!(r#"{{"e":"{e}","kty":"RSA","n":"{n}"}}"#)
            }
        }
    }
}

/// SHA-256 in base64url, as thumbprints, PKCE and DPoP all use it.
pub fn s256(text: &str) -> String {
    BASE64.encode(sha256(text))
}

impl Verifier for Jwk {
    fn accepts(&self, alg: &str, message: &[u8], signature: &str) -> bool {
        let signature = BASE64.decode(signature).unwrap_or_default();
        let verified = match &self.0 {
            Key::Elliptic { curve, .. } if curve.alg != alg => None,
            Key::Elliptic { curve, point } => verify_ecdsa(*curve, point, message, &signature),
            Key::Rsa { modulus, exponent } => rsa_parameters(alg).and_then(|parameters| {
                let key = RsaPublicKeyComponents {
                    n: modulus,
                    e: exponent,
                };
                key.verify(parameters, message, &signature).ok()
            }),
        };
        verified.is_some()
    }
}

fn verify_ecdsa(curve: Curve, point: &[u8], message: &[u8], signature: &[u8]) -> Option<()> {
    let algorithm = match curve {
        P256 => &signature::ECDSA_P256_SHA256_FIXED,
        P384 => &signature::ECDSA_P384_SHA384_FIXED,
        P521 => &signature::ECDSA_P521_SHA512_FIXED,
        _ => {
            let key = PublicKey::K256(secp256k1::PublicKey::from_slice(point).ok()?);
            let mut signature = secp256k1::ecdsa::Signature::from_compact(signature).ok()?;
            signature.normalize_s();
            return key
                .verify(message, &signature.serialize_compact())
                .then_some(());
        }
    };
    UnparsedPublicKey::new(algorithm, point)
        .verify(message, signature)
        .ok()
}

/// Each refuses a key of under 2048 or over 8192 bits.
fn rsa_parameters(alg: &str) -> Option<&'static RsaParameters> {
    Some(match alg {
        "RS256" => &signature::RSA_PKCS1_2048_8192_SHA256,
        "RS384" => &signature::RSA_PKCS1_2048_8192_SHA384,
        "RS512" => &signature::RSA_PKCS1_2048_8192_SHA512,
        "PS256" => &signature::RSA_PSS_2048_8192_SHA256,
        "PS384" => &signature::RSA_PSS_2048_8192_SHA384,
        "PS512" => &signature::RSA_PSS_2048_8192_SHA512,
        _ => return None,
    })
}

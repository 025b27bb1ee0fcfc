//! Elliptic-curve keys as atproto uses them: `did:key` names and 64-byte, low-S signatures.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use p256::ecdsa::signature::Verifier;
use pds_types::Invalid;
use secp256k1::ecdsa::Signature;
use secp256k1::{All, Message, Secp256k1, SecretKey};
use secrecy::SecretSlice;

use crate::{random, sha256};

const K256_MULTICODEC: [u8; 2] = [0xe7, 0x01];
const P256_MULTICODEC: [u8; 2] = [0x80, 0x24];

/// Blinded, against side channels.
static CURVE: LazyLock<Secp256k1<All>> = LazyLock::new(|| {
    let mut curve = Secp256k1::new();
    curve.seeded_randomize(&random::bytes());
    curve
});

/// A secp256k1 private key.
#[derive(Clone)]
pub struct SigningKey {
    secret: SecretKey,
    public: secp256k1::PublicKey,
}

impl Drop for SigningKey {
    fn drop(&mut self) {
        self.secret.non_secure_erase();
    }
}

impl SigningKey {
    pub fn generate() -> Self {
        loop {
            if let Ok(key) = Self::from_bytes(&random::bytes::<32>()) {
                return key;
            }
        }
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Invalid> {
        let secret = <[u8; 32]>::try_from(bytes)
            .ok()
            .and_then(|bytes| SecretKey::from_byte_array(bytes).ok())
            .ok_or(Invalid("must be a secp256k1 private key as 64 hex digits"))?;
        Ok(Self {
            secret,
            public: secret.public_key(&CURVE),
        })
    }

    pub fn from_hex(text: &str) -> Result<Self, Invalid> {
        Self::from_bytes(&hex::decode(text).unwrap_or_default())
    }

    pub fn to_bytes(&self) -> SecretSlice<u8> {
        self.secret.secret_bytes().to_vec().into()
    }

    pub fn public_key(&self) -> PublicKey {
        PublicKey::K256(self.public)
    }

    pub fn sign(&self, message: &[u8]) -> Vec<u8> {
        let signature = CURVE.sign_ecdsa(Message::from_digest(sha256(message)), &self.secret);
        signature.serialize_compact().to_vec()
    }
}

/// A public key. It prints and parses as a `did:key`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PublicKey {
    K256(secp256k1::PublicKey),
    P256(p256::ecdsa::VerifyingKey),
}

impl PublicKey {
    /// Refuses the high-S twin of a valid signature, as atproto requires.
    pub fn verify(&self, message: &[u8], signature: &[u8]) -> bool {
        match self {
            Self::K256(key) => Signature::from_compact(signature).is_ok_and(|given| {
                CURVE
                    .verify_ecdsa(Message::from_digest(sha256(message)), &given, key)
                    .is_ok()
            }),
            Self::P256(key) => p256::ecdsa::Signature::from_slice(signature).is_ok_and(|given| {
                given.normalize_s() == given && key.verify(message, &given).is_ok()
            }),
        }
    }

    pub fn compressed(&self) -> Vec<u8> {
        match self {
            Self::K256(key) => key.serialize().to_vec(),
            Self::P256(key) => key.to_sec1_point(true).as_bytes().to_vec(),
        }
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codec = match self {
            Self::K256(_) => K256_MULTICODEC,
            Self::P256(_) => P256_MULTICODEC,
        };
        write!(
            f,
            "did:key:z{}",
            bs58::encode([&codec[..], &self.compressed()].concat()).into_string()
        )
    }
}

impl FromStr for PublicKey {
    type Err = Invalid;

    fn from_str(did_key: &str) -> Result<Self, Invalid> {
        // Base58 decodes in quadratic time, so the length is checked first.
        let encoded = did_key
            .strip_prefix("did:key:z")
            .filter(|encoded| encoded.len() < 100);
        let bytes = encoded
            .and_then(|encoded| bs58::decode(encoded).into_vec().ok())
            .unwrap_or_default();
        let key = match bytes.split_first_chunk() {
            Some((&K256_MULTICODEC, point)) => {
                secp256k1::PublicKey::from_slice(point).ok().map(Self::K256)
            }
            Some((&P256_MULTICODEC, point)) => p256::ecdsa::VerifyingKey::from_sec1_bytes(point)
                .ok()
                .map(Self::P256),
            _ => None,
        };
        key.ok_or(Invalid("must be a did:key of a secp256k1 or P-256 key"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signature_verifies_by_its_did_key_but_not_as_its_high_s_twin() {
        let key = SigningKey::generate();
        let public: PublicKey = key.public_key().to_string().parse().unwrap();
        let signature = key.sign(b"message");
        assert!(public.verify(b"message", &signature));
        assert!(!public.verify(b"massage", &signature));
        let (r, s) = signature.split_at(32);
        let minus_s = SecretKey::from_byte_array(s.try_into().unwrap())
            .unwrap()
            .negate();
        let twin = [r, &minus_s.secret_bytes()].concat();
        assert!(!public.verify(b"message", &twin));
    }
}

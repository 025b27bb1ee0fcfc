//! Encryption at rest and keyed digests, under keys derived from the one encryption key.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use hkdf::Hkdf;
use hmac::{Hmac, Mac};
use pds_types::Invalid;
use secrecy::{ExposeSecret, SecretSlice, SecretString};
use sha2::Sha256;

use crate::{CryptoError, random, sha256};

const NONCE_LEN: usize = 24;
const DIGEST_KEY: &str = "digest key";

#[derive(Clone)]
pub struct Vault {
    cipher: XChaCha20Poly1305,
    digest_key: SecretSlice<u8>,
    mac: Hmac<Sha256>,
    /// It opens, and never seals.
    previous: Option<Box<Vault>>,
}

impl Vault {
    pub fn from_hex(key: &str) -> Result<Self, Invalid> {
        const INVALID: Invalid = Invalid("must be 64 hex digits");
        let mut master = [0; 32];
        hex::decode_to_slice(key, &mut master).map_err(|_| INVALID)?;
        let derive = |purpose: &str| {
            let mut key = [0; 32];
            Hkdf::<Sha256>::new(None, &master)
                .expand(purpose.as_bytes(), &mut key)
                .map_err(|_| INVALID)?;
            Ok::<_, Invalid>(key)
        };
        let digest_key = derive("pds-auth digest v1")?;
        Ok(Self {
            cipher: XChaCha20Poly1305::new(&derive("pds-auth seal v1")?.into()),
            mac: Hmac::new_from_slice(&digest_key).map_err(|_| INVALID)?,
            digest_key: digest_key.to_vec().into(),
            previous: None,
        })
    }

    /// One that only a holder of `secret` can make again. It outlives a change of our key.
    pub fn derived_from(&self, purpose: &str, secret: &str) -> Result<Self, CryptoError> {
        let key = hex::encode(sha256(self.digest(purpose, secret)));
        Self::from_hex(&key).map_err(|_| CryptoError::Failed("derive a key"))
    }

    pub fn with_previous(self, previous: Option<Self>) -> Self {
        Self {
            previous: previous.map(Box::new),
            ..self
        }
    }

    pub fn previous(&self) -> Option<&Self> {
        self.previous.as_deref()
    }

    /// Stored digests cannot be made again, so their key outlives the one that it was derived from.
    pub fn wrap_digest_key(&self) -> Result<String, CryptoError> {
        self.seal(DIGEST_KEY, self.digest_key.expose_secret())
    }

    pub fn with_digest_key(self, wrapped: &str) -> Result<Self, CryptoError> {
        let digest_key = self.open(DIGEST_KEY, wrapped)?;
        let mac = Hmac::new_from_slice(digest_key.expose_secret())
            .map_err(|_| CryptoError::CannotOpen)?;
        Ok(Self {
            digest_key,
            mac,
            ..self
        })
    }

    pub fn has_wrapped(&self, wrapped: &str) -> bool {
        self.open_by_own_key(DIGEST_KEY, wrapped).is_ok()
    }

    /// Encrypts `secret`. `context` names its row, so that a sealed value cannot be moved to
    /// another.
    pub fn seal(&self, context: &str, secret: &[u8]) -> Result<String, CryptoError> {
        let nonce = random::bytes::<NONCE_LEN>();
        let payload = Payload {
            msg: secret,
            aad: context.as_bytes(),
        };
        let encrypted = self
            .cipher
            .encrypt(&nonce.into(), payload)
            .map_err(|_| CryptoError::Failed("encrypt"))?;
        Ok(BASE64_URL_SAFE_NO_PAD.encode([&nonce[..], &encrypted].concat()))
    }

    pub fn open(&self, context: &str, sealed: &str) -> Result<SecretSlice<u8>, CryptoError> {
        let by_previous = |error| self.previous().ok_or(error)?.open(context, sealed);
        self.open_by_own_key(context, sealed).or_else(by_previous)
    }

    /// `None` if it is under the current key already.
    pub fn reseal(&self, context: &str, sealed: &str) -> Result<Option<String>, CryptoError> {
        if self.open_by_own_key(context, sealed).is_ok() {
            return Ok(None);
        }
        self.seal(context, self.open(context, sealed)?.expose_secret())
            .map(Some)
    }

    fn open_by_own_key(&self, context: &str, sealed: &str) -> Result<SecretSlice<u8>, CryptoError> {
        let bytes = BASE64_URL_SAFE_NO_PAD
            .decode(sealed)
            .map_err(|_| CryptoError::CannotOpen)?;
        let (nonce, encrypted) = bytes
            .split_first_chunk::<NONCE_LEN>()
            .ok_or(CryptoError::CannotOpen)?;
        let payload = Payload {
            msg: encrypted,
            aad: context.as_bytes(),
        };
        self.cipher
            .decrypt(nonce.into(), payload)
            .map(Into::into)
            .map_err(|_| CryptoError::CannotOpen)
    }

    pub fn open_text(&self, context: &str, sealed: &str) -> Result<SecretString, CryptoError> {
        let bytes = self.open(context, sealed)?;
        Ok(String::from_utf8_lossy(bytes.expose_secret())
            .as_ref()
            .into())
    }

    /// A keyed hash: what is stored in place of a token. Without the key, guesses cannot be tested
    /// against it.
    pub fn digest(&self, purpose: &str, secret: &str) -> String {
        let mac = self
            .mac
            .clone()
            .chain_update(purpose)
            .chain_update([0])
            .chain_update(secret);
        BASE64_URL_SAFE_NO_PAD.encode(mac.finalize().into_bytes())
    }
}

#[cfg(test)]
mod tests {
    use secrecy::ExposeSecret;

    use super::*;

    #[test]
    fn a_sealed_value_opens_only_with_its_key_and_context() {
        let [vault, other] = ["11", "22"].map(|byte| Vault::from_hex(&byte.repeat(32)).unwrap());
        let sealed = vault.seal("row 1", b"secret").unwrap();
        assert_eq!(
            vault.open("row 1", &sealed).unwrap().expose_secret(),
            b"secret"
        );
        assert!(vault.open("row 2", &sealed).is_err());
        assert!(other.open("row 1", &sealed).is_err());
        assert!(vault.open("row 1", "AAAA").is_err());
        assert_ne!(vault.digest("a", "bc"), vault.digest("ab", "c"));
    }
}

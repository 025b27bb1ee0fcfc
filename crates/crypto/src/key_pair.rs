//! Keys whose public half is published in a JWKS.

use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::rsa::KeySize;
use aws_lc_rs::signature::{
    ECDSA_P256_SHA256_FIXED_SIGNING as P256, EcdsaKeyPair, KeyPair as _, RSA_PKCS1_SHA256,
    RsaKeyPair, RsaPublicKeyComponents,
};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use pds_types::SigningAlgorithm;
use secrecy::{SecretSlice, SecretString};
use serde::Serialize;
use serde_json::{Value, json};

use crate::CryptoError;
use crate::jwk::Jwk;
use crate::jwt::Signer;

pub struct KeyPair(Key);

enum Key {
    Rsa(RsaKeyPair),
    P256(EcdsaKeyPair),
}

impl KeyPair {
    /// An RSA key takes up to a second.
    pub fn generate(algorithm: SigningAlgorithm) -> Result<Self, CryptoError> {
        let key = match algorithm {
            SigningAlgorithm::Rs256 => RsaKeyPair::generate(KeySize::Rsa2048).map(Key::Rsa),
            SigningAlgorithm::Es256 => EcdsaKeyPair::generate(&P256).map(Key::P256),
        };
        key.map(Self).map_err(|_| CryptoError::Failed("make a key"))
    }

    pub fn from_pkcs8(algorithm: SigningAlgorithm, der: &[u8]) -> Result<Self, CryptoError> {
        let key = match algorithm {
            SigningAlgorithm::Rs256 => RsaKeyPair::from_pkcs8(der).map(Key::Rsa),
            SigningAlgorithm::Es256 => EcdsaKeyPair::from_pkcs8(&P256, der).map(Key::P256),
        };
        key.map(Self).map_err(|_| CryptoError::Failed("read a key"))
    }

    pub fn to_pkcs8(&self) -> Result<SecretSlice<u8>, CryptoError> {
        let der = match &self.0 {
            Key::Rsa(key) => key.as_der().map(|der| der.as_ref().to_vec()),
            Key::P256(key) => key.to_pkcs8v1().map(|der| der.as_ref().to_vec()),
        };
        der.map(Into::into)
            .map_err(|_| CryptoError::Failed("write a key"))
    }

    pub fn public_key(&self) -> Jwk {
        match &self.0 {
            Key::Rsa(key) => {
                let RsaPublicKeyComponents { n, e } = key.public_key().into();
                Jwk::rsa(n, e)
            }
            Key::P256(key) => Jwk::p256(key.public_key().as_ref()),
        }
    }

    /// Its `kid`.
    pub fn id(&self) -> String {
        self.public_key().thumbprint()
    }

    /// Its entry in a JWKS.
    pub fn published(&self) -> Value {
        let mut entry = self.public_key().to_json();
        entry["kid"] = self.id().into();
        entry["alg"] = self.alg().into();
        entry
    }
}

impl Signer for KeyPair {
    fn alg(&self) -> &str {
        match self.0 {
            Key::Rsa(_) => SigningAlgorithm::Rs256.as_str(),
            Key::P256(_) => SigningAlgorithm::Es256.as_str(),
        }
    }

    fn signature(&self, message: &[u8]) -> Option<String> {
        let random = SystemRandom::new();
        match &self.0 {
            Key::Rsa(key) => {
                let mut signature = vec![0; key.public_modulus_len()];
                key.sign(&RSA_PKCS1_SHA256, &random, message, &mut signature)
                    .ok()?;
                Some(BASE64.encode(signature))
            }
            Key::P256(key) => Some(BASE64.encode(key.sign(&random, message).ok()?)),
        }
    }

    fn sign_jwt(&self, typ: &str, claims: &impl Serialize) -> Result<SecretString, CryptoError> {
        let header = json!({ "typ": typ, "alg": self.alg(), "kid": self.id() });
        self.sign_under(&header.to_string(), claims)
    }
}

#[cfg(test)]
mod tests {
    use secrecy::ExposeSecret;

    use super::*;
    use crate::jwt::Jwt;

    #[test]
    fn a_stored_key_signs_what_its_published_half_verifies() {
        for &algorithm in SigningAlgorithm::ALL {
            let made = KeyPair::generate(algorithm).unwrap();
            let stored = made.to_pkcs8().unwrap();
            let key = KeyPair::from_pkcs8(algorithm, stored.expose_secret()).unwrap();
            let token = key.sign_jwt("JWT", &json!({})).unwrap();
            let jwt = Jwt::parse(token.expose_secret()).unwrap();
            assert_eq!(jwt.header_field("kid"), made.published()["kid"]);
            assert!(jwt.is_signed_by(&Jwk::from_json(&made.published()).unwrap()));
            assert!(!jwt.is_signed_by(&KeyPair::generate(algorithm).unwrap().public_key()));
        }
    }
}

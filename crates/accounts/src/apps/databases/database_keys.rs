//! The key under which a database's tokens are signed.

use std::fmt::Display;

use pds_crypto::jwt::{Jwt, SharedKey, Signer};
use pds_crypto::{KeyPair, random};
use pds_store as store;
use pds_store::databases::Database;
use pds_types::SigningAlgorithm::Es256;
use secrecy::{ExposeSecret, SecretString};
use serde::Serialize;
use serde_json::{Value, json};

use crate::foundation::transaction::Transaction;
use crate::{Error, Keys, Result};

pub(super) enum DatabaseKey {
    Secret(SecretString),
    Pair(Box<KeyPair>),
}

/// What an app needs to verify a database's tokens.
pub enum VerifyingKey {
    /// The text that JWT libraries take as their secret. It can sign as well.
    Secret(SecretString),
    Jwks(Value),
}

impl DatabaseKey {
    /// The key of a locked database, which is made if it has none.
    pub fn ensure(tx: &mut Transaction, database: &mut Database) -> Result<Self> {
        if let Some(key) = Self::open(tx.keys, database)? {
            return Ok(key);
        }
        let (key, plain) = if database.is_asymmetric {
            let pair = KeyPair::generate(Es256)?;
            let plain = pair.to_pkcs8()?;
            (Self::Pair(pair.into()), plain)
        } else {
            let secret = random::hex_secret();
            (
                Self::Secret(secret.as_str().into()),
                secret.into_bytes().into(),
            )
        };
        let context = seal_context(&database.name);
        database.sealed_key = Some(tx.keys.vault.seal(&context, plain.expose_secret())?);
        store::databases::save(tx.db, database)?;
        Ok(key)
    }

    pub fn open(keys: &Keys, database: &Database) -> Result<Option<Self>> {
        let Some(sealed) = &database.sealed_key else {
            return Ok(None);
        };
        let context = seal_context(&database.name);
        if !database.is_asymmetric {
            return Ok(Some(Self::Secret(keys.vault.open_text(&context, sealed)?)));
        }
        let plain = keys.vault.open(&context, sealed)?;
        let pair = KeyPair::from_pkcs8(Es256, plain.expose_secret())?;
        Ok(Some(Self::Pair(pair.into())))
    }

    pub fn sign(&self, claims: &impl Serialize) -> Result<SecretString> {
        Ok(match self {
            Self::Secret(secret) => shared_key(secret)?.sign_jwt("JWT", claims)?,
            Self::Pair(pair) => pair.sign_jwt("JWT", claims)?,
        })
    }

    pub fn has_signed(&self, jwt: &Jwt) -> Result<bool> {
        Ok(match self {
            Self::Secret(secret) => jwt.is_signed_by(&shared_key(secret)?),
            Self::Pair(pair) => jwt.is_signed_by(&pair.public_key()),
        })
    }

    pub fn for_verifiers(self) -> VerifyingKey {
        match self {
            Self::Secret(secret) => VerifyingKey::Secret(secret),
            Self::Pair(pair) => VerifyingKey::Jwks(json!({ "keys": [pair.published()] })),
        }
    }
}

fn shared_key(secret: &SecretString) -> Result<SharedKey> {
    SharedKey::new(secret.expose_secret().as_bytes()).map_err(Error::internal)
}

pub(crate) fn seal_context(name: impl Display) -> String {
    format!("key of database {name}")
}

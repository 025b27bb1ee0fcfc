//! The keys that sign ID tokens. Whoever first finds that one is due makes it, on any node.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::KeyPair;
use pds_crypto::jwk::Jwk;
use pds_crypto::jwt::Jwt;
use pds_store as store;
use pds_store::openid_keys::KeyRow;
use pds_types::{DAY, SigningAlgorithm, Timestamp};
use secrecy::ExposeSecret;
use serde_json::{Value, json};
use tokio::sync::Mutex;

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::{Error, RequestContext, Result};

const SIGNS_FOR: Duration = DAY.saturating_mul(90);
/// So that an app's cached JWKS has a key before it signs.
const PUBLISHED_AHEAD: Duration = DAY.saturating_mul(2);
/// After its successor begins. An app may hand back an old ID token at logout.
const KEPT_FOR: Duration = DAY.saturating_mul(30);

pub struct SigningKeys<'a> {
    pub(crate) context: &'a Arc<Context>,
    /// Held while a key is made, so that a burst of requests makes one.
    pub(crate) making_a_key: &'a Mutex<()>,
}

impl SigningKeys<'_> {
    pub async fn jwks(&self) -> Result<Value> {
        let keys = self.in_use().await?;
        let entries: Result<Vec<_>> = keys.iter().map(public_key).collect();
        Ok(json!({ "keys": entries? }))
    }

    /// For keys that may have leaked: the old ones leave the JWKS at once.
    pub async fn replace_all(&self) -> Result<()> {
        self.context
            .transaction(&RequestContext::OPERATOR, |tx| {
                for key in store::openid_keys::lock_all(tx.db)? {
                    store::openid_keys::delete(tx.db, &key.id)?;
                }
                audit::record(tx, None, Action::OpenIdKeysReplaced, "")
            })
            .await?;
        self.in_use().await.map(drop)
    }

    pub(super) async fn current(&self, algorithm: SigningAlgorithm) -> Result<KeyPair> {
        let mut keys = self.in_use().await?;
        keys.retain(|key| key.algorithm == algorithm);
        let now = self.context.now();
        // The first key may come from a node whose clock is ahead.
        let key = keys
            .iter()
            .find(|key| key.signs_from <= now)
            .or(keys.last());
        let key = key.ok_or(Error::Busy)?;
        let vault = &self.context.keys.vault;
        let plain = vault.open(&seal_context(&key.id), &key.sealed_private_key)?;
        Ok(KeyPair::from_pkcs8(algorithm, plain.expose_secret())?)
    }

    pub(super) async fn have_signed(&self, jwt: &Jwt<'_>) -> Result<bool> {
        let id = jwt.header_field("kid");
        let Some(key) = self.in_use().await?.into_iter().find(|key| id == key.id) else {
            return Ok(false);
        };
        Ok(Jwk::from_json(&public_key(&key)?).is_some_and(|key| jwt.is_signed_by(&key)))
    }

    /// Newest first.
    async fn in_use(&self) -> Result<Vec<KeyRow>> {
        let now = self.context.now();
        let mut keys = self.context.store.read(store::openid_keys::all).await?;
        for &algorithm in SigningAlgorithm::ALL {
            if next_start(&keys, algorithm, now).is_some() {
                keys = self.add_if_due(algorithm).await?;
            }
        }
        Ok(keys
            .iter()
            .filter(|key| !is_retired(key, &keys, now))
            .cloned()
            .collect())
    }

    /// Returns all of the keys.
    async fn add_if_due(&self, algorithm: SigningAlgorithm) -> Result<Vec<KeyRow>> {
        let _making = self.making_a_key.lock().await;
        let keys = self.context.store.read(store::openid_keys::all).await?;
        if next_start(&keys, algorithm, self.context.now()).is_none() {
            return Ok(keys);
        }
        let pair = tokio::task::spawn_blocking(move || KeyPair::generate(algorithm));
        let pair = pair.await.map_err(Error::internal)??;
        self.context
            .transaction(&RequestContext::SYSTEM, move |tx| {
                let keys = store::openid_keys::lock_all(tx.db)?;
                let Some(signs_from) = next_start(&keys, algorithm, tx.now) else {
                    return Ok(keys);
                };
                for key in keys.iter().filter(|key| is_retired(key, &keys, tx.now)) {
                    store::openid_keys::delete(tx.db, &key.id)?;
                }
                let id = pair.id();
                let plain = pair.to_pkcs8()?;
                let row = KeyRow {
                    sealed_private_key: tx
                        .keys
                        .vault
                        .seal(&seal_context(&id), plain.expose_secret())?,
                    public_key: pair.published().to_string(),
                    id,
                    algorithm,
                    signs_from,
                };
                store::openid_keys::insert(tx.db, &row)?;
                Ok(store::openid_keys::all(tx.db)?)
            })
            .await
    }
}

/// When a key that is made now would begin to sign. `None` if none is due.
fn next_start(keys: &[KeyRow], algorithm: SigningAlgorithm, now: Timestamp) -> Option<Timestamp> {
    let Some(newest) = keys.iter().find(|key| key.algorithm == algorithm) else {
        return Some(now);
    };
    let start = now + PUBLISHED_AHEAD;
    (newest.signs_from + SIGNS_FOR <= start).then_some(start)
}

fn is_retired(key: &KeyRow, keys: &[KeyRow], now: Timestamp) -> bool {
    keys.iter()
        .filter(|other| other.algorithm == key.algorithm && other.signs_from > key.signs_from)
        .any(|successor| successor.signs_from + KEPT_FOR <= now)
}

fn public_key(key: &KeyRow) -> Result<Value> {
    key.public_key.parse().map_err(Error::internal)
}

pub(crate) fn seal_context(id: &str) -> String {
    format!("OpenID key {id}")
}

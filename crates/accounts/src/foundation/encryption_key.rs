//! The rows that tie a database, or a backup, to its encryption keys.

use pds_crypto::{Vault, secrets_match};
use pds_store::{self as store, Store, StoreError};

use super::error::{Error, Result};

/// A digest, by the key that the database began with.
pub(crate) const KEY_CHECK: &str = "encryption_key_check";
/// That key for digests, wrapped, once the encryption key has been changed.
const DIGEST_KEY: &str = "wrapped_digest_key";
/// Sealed by a second key, for as long as values may be under either.
const SECOND_KEY_CHECK: &str = "second_encryption_key_check";

pub struct KeyRecord {
    check: Option<String>,
    digest_key: Option<String>,
    second_check: Option<String>,
}

impl KeyRecord {
    pub fn read(
        mut meta: impl FnMut(&str) -> Result<Option<String>, StoreError>,
    ) -> Result<Self, StoreError> {
        Ok(Self {
            check: meta(KEY_CHECK)?,
            digest_key: meta(DIGEST_KEY)?,
            second_check: meta(SECOND_KEY_CHECK)?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.check.is_none()
    }

    /// The wrapped key for digests, if `vault` has every key that a stored value may be under.
    pub fn digest_key_for(&self, vault: &Vault) -> Result<String> {
        if self
            .second_check
            .as_ref()
            .is_some_and(|sealed| vault.open(SECOND_KEY_CHECK, sealed).is_err())
        {
            return Err(Error::WrongEncryptionKey);
        }
        let is_first_key = |key: &&Vault| {
            let ours = key.digest(KEY_CHECK, "");
            self.check
                .as_ref()
                .is_some_and(|stored| secrets_match(stored, ours))
        };
        let mut keys = std::iter::once(vault).chain(vault.previous());
        match &self.digest_key {
            Some(wrapped) if keys.any(|key| key.has_wrapped(wrapped)) => Ok(wrapped.clone()),
            Some(_) => Err(Error::WrongEncryptionKey),
            None => Ok(keys
                .find(is_first_key)
                .ok_or(Error::WrongEncryptionKey)?
                .wrap_digest_key()?),
        }
    }
}

/// Gives `vault` the database's key for digests. A new database is tied to `vault`.
pub(crate) async fn unlock(store: &Store, vault: Vault) -> Result<Vault> {
    let read = || store.read(|db| KeyRecord::read(|name| store::meta::get(db, name)));
    let keep =
        |name, value: String| store.write(move |db| store::meta::get_or_insert(db, name, &value));
    if read().await?.is_empty() {
        keep(KEY_CHECK, vault.digest(KEY_CHECK, "")).await?;
    }
    let wrapped = read().await?.digest_key_for(&vault)?;
    if !vault.has_wrapped(&wrapped) {
        keep(SECOND_KEY_CHECK, vault.seal(SECOND_KEY_CHECK, b"")?).await?;
    }
    Ok(vault.with_digest_key(&wrapped)?)
}

/// For when every value is under the current key. From then on that is needed, and is enough.
pub(crate) async fn retire_previous(store: &Store, vault: &Vault) -> Result<()> {
    let wrapped = vault.wrap_digest_key()?;
    store
        .write(move |db| {
            store::meta::delete(db, DIGEST_KEY)?;
            store::meta::get_or_insert(db, DIGEST_KEY, &wrapped)?;
            Ok(store::meta::delete(db, SECOND_KEY_CHECK)?)
        })
        .await
}

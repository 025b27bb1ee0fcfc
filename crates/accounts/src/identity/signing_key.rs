//! The private key of an account that has no host. A host keeps its accounts' keys itself.

use std::fmt::Display;

use pds_crypto::SigningKey;
use pds_store as store;
use pds_types::Did;
use secrecy::ExposeSecret;

use crate::foundation::context::Context;
use crate::{Account, Error, Keys, Result};

pub(super) fn seal(keys: &Keys, did: &Did, key: &SigningKey) -> Result<String> {
    let bytes = key.to_bytes();
    Ok(keys.vault.seal(&seal_context(did), bytes.expose_secret())?)
}

pub(super) async fn load(context: &Context, account: &Account) -> Result<SigningKey> {
    let id = account.id;
    let sealed = context
        .store
        .read(move |db| store::accounts::sealed_signing_key(db, id))
        .await?
        .ok_or_else(|| Error::invalid_request("This account's signing key is not kept here"))?;
    let bytes = context
        .keys
        .vault
        .open(&seal_context(&account.did), &sealed)?;
    SigningKey::from_bytes(bytes.expose_secret()).map_err(Error::internal)
}

pub(crate) fn seal_context(did: impl Display) -> String {
    format!("signing key of {did}")
}

//! A host with Spaces holds a KEM key for each account, and leaves it to us to publish that.

use pds_store as store;
use pds_store::kem_keys::KemOutcome;

use super::calls;
use super::entryway_client::EntrywayClient;
use super::payer::Payer;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

/// `None` unless the account has a host with Spaces.
pub(crate) async fn held_for(context: &Context, account: &Account) -> Result<Option<String>> {
    let host = calls::host_of(context, account).await?;
    let Some(host) = host.filter(|host| host.abilities.has_spaces) else {
        return Ok(None);
    };
    let client = EntrywayClient::new(context, &host, Payer::Account(&account.did));
    let key = client.kem_key_of(&account.did).await;
    key.map(Some).map_err(|error| Error::host(&host, error))
}

/// Has the account's key published ahead of its turn, if it has one and that is still to do.
pub(crate) fn hurry(tx: &mut Transaction, account: &Account) -> Result<()> {
    let Some(host) = &account.host_did else {
        return Ok(());
    };
    if !store::hosts::get(tx.db, host)?.is_some_and(|host| host.abilities.has_spaces) {
        return Ok(());
    }
    match store::kem_keys::outcome(tx.db, account.id)? {
        Some(KemOutcome::Published) => Ok(()),
        outcome => Ok(store::kem_keys::put(
            tx.db,
            account.id,
            outcome,
            Some(tx.now),
        )?),
    }
}

/// For when the key that was published may no longer be the host's.
pub(crate) fn publish_again(tx: &mut Transaction, account: &Account) -> Result<()> {
    store::kem_keys::delete(tx.db, account.id)?;
    hurry(tx, account)
}

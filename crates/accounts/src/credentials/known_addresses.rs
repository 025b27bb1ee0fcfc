//! The addresses that an owner has been at, so that guesses from elsewhere do not slow them there.

use std::time::Duration;

use pds_store as store;
use pds_types::{DAY, Email, Handle};

use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

const KNOWN_FOR: Duration = DAY.saturating_mul(90);

/// Notes the request's address under each name that the account can log in with.
pub(crate) fn remember(tx: &mut Transaction, account: &Account) -> Result<()> {
    if !tx.requester.limited {
        return Ok(());
    }
    let names = [
        Some(account.did.as_str()),
        account.handle.as_ref().map(Handle::as_str),
        account.email.as_ref().map(Email::as_str),
    ];
    for name in names.into_iter().flatten() {
        let key = key(tx, name);
        store::counters::renew(tx.db, &key, tx.now, tx.now + KNOWN_FOR)?;
    }
    Ok(())
}

/// Whether the owner of `name` has been at the request's address.
pub(crate) fn is_known(tx: &mut Transaction, name: &str) -> Result<bool> {
    let key = key(tx, name);
    Ok(store::counters::is_open(tx.db, &key, tx.now)?)
}

fn key(tx: &Transaction, name: &str) -> String {
    let network = tx.requester.network();
    tx.keys
        .vault
        .digest("known address", &format!("{network} {name}"))
}

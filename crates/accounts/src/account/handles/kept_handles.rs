//! A handle that its owner has left is kept for them, so that no one can pose as them and a change
//! can be taken back.

use std::time::Duration;

use pds_store as store;
use pds_store::kept_handles::KeptHandle;
use pds_types::{AccountStatus, DAY, Handle, Identifier};

use super::{handle_rules, names};
use crate::credentials::history::History;
use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const KEPT_FOR: Duration = DAY.saturating_mul(30);
/// More would let one account hoard names. None is freed early to make room.
const MOST_KEPT: usize = 20;

/// Keeps the handle that the account is about to leave. A domain belongs to whoever has it now.
pub(crate) fn keep_current(tx: &mut Transaction, account: &Account) -> Result<()> {
    let is_ours = |handle: &Handle| handle_rules::is_under_our_domains(tx.config, handle);
    let Some(handle) = account.handle.clone().filter(is_ours) else {
        return Ok(());
    };
    if store::kept_handles::of(tx.db, account.id, tx.now)?.len() >= MOST_KEPT {
        // There is always room for the one that a link would go back to.
        let history = History::of(tx.db, account.id, tx.now)?;
        if history
            .oldest_point()
            .is_none_or(|point| point.handle != account.handle)
        {
            return Ok(());
        }
    }
    let row = KeptHandle {
        handle,
        account_id: account.id,
        expires_at: tx.now + KEPT_FOR,
    };
    Ok(store::kept_handles::put(tx.db, &row)?)
}

/// Gives the account a handle that is free, or is kept for it.
pub(crate) fn take(tx: &mut Transaction, account: &mut Account, handle: Handle) -> Result<()> {
    account.handle = Some(handle.clone());
    tx.save_account(account)?;
    names::check_available(tx, &handle, account)?;
    store::kept_handles::delete(tx.db, &handle)?;
    audit::record(tx, account.id, Action::HandleChanged, handle.as_str())
}

/// A kept handle names only itself. Any other name of an account frees all that are kept for it,
/// and its own if it has been deleted.
pub(super) fn release(tx: &mut Transaction, name: &Identifier) -> Result<(Account, Vec<Handle>)> {
    let names = [name.as_str().to_owned()];
    let kept_for = store::kept_handles::kept_among(tx.db, &names, tx.now)?.pop();
    let names_the_account = kept_for.is_none();
    let id = match kept_for {
        Some((_, id)) => id,
        None => {
            store::accounts::find(tx.db, name)?
                .ok_or(Error::AccountNotFound)?
                .id
        }
    };
    let mut account = tx.lock_account(id)?;

    let mut released = Vec::new();
    for KeptHandle { handle, .. } in store::kept_handles::of(tx.db, id, tx.now)? {
        if names_the_account || handle.as_str() == name.as_str() {
            store::kept_handles::delete(tx.db, &handle)?;
            released.push(handle);
        }
    }
    if names_the_account && account.status == AccountStatus::Deleted {
        released.extend(account.handle.take());
        tx.save_account(&account)?;
    } else if released.is_empty() {
        return Err(Error::invalid_request(
            "Only a deleted account's handle, or one that its owner has left, can be released",
        ));
    }
    for handle in &released {
        audit::record(tx, id, Action::HandleReleased, handle.as_str())?;
    }
    Ok((account, released))
}

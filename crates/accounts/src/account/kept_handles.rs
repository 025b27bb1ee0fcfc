//! A handle that its owner has left is kept for them, so that no one can pose as them and a change
//! can be taken back.

use std::time::Duration;

use pds_store as store;
use pds_store::kept_handles::KeptHandle;
use pds_types::{AccountStatus, DAY, Handle, Identifier};

use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const KEPT_FOR: Duration = DAY.saturating_mul(30);
/// More would let one account hoard names.
const MOST_KEPT: usize = 2;

pub(super) fn keep(
    tx: &mut Transaction,
    account: &Account,
    handle: Handle,
    left_by_app: bool,
) -> Result<()> {
    let mut kept = store::kept_handles::of(tx.db, account.id, tx.now)?;
    if kept.len() >= MOST_KEPT {
        // An app that changes the handle again and again must not push out the one that the owner
        // had, which is the first that an app left.
        if left_by_app && let Some(owners) = kept.iter().position(|row| row.left_by_app) {
            kept.remove(owners);
        }
        if let Some(oldest) = kept.first() {
            store::kept_handles::delete(tx.db, &oldest.handle)?;
        }
    }
    let row = KeptHandle {
        handle,
        account_id: account.id,
        left_by_app,
        expires_at: tx.now + KEPT_FOR,
    };
    Ok(store::kept_handles::put(tx.db, &row)?)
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

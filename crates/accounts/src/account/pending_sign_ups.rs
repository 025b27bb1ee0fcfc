//! Undoing a sign-up that was stored as pending, when the other service failed or we crashed.

use std::sync::Arc;

use pds_store as store;

use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::{announce, tasks};
use crate::{Account, Origin, Result};

/// `None` if it has been completed or undone. Its id may then be another account's.
pub(super) fn lock(tx: &mut Transaction, pending: &Account) -> Result<Option<Account>> {
    let found = store::accounts::lock(tx.db, pending.id)?;
    Ok(found.filter(|account| account.did == pending.did && account.pending_until.is_some()))
}

pub(super) async fn abandon(context: &Arc<Context>, pending: Account) -> Result<()> {
    let removed = context
        .transaction(&Origin::SYSTEM, move |tx| {
            let Some(account) = lock(tx, &pending)? else {
                return Ok(None);
            };
            if let Some(invite) = account.invite_id {
                store::invite_codes::give_back(tx.db, invite)?;
            }
            announce::failed_sign_up(tx, &account)?;
            store::accounts::delete(tx.db, account.id)?;
            Ok(Some(account))
        })
        .await?;
    if let Some(account) = removed {
        tasks::run_for(context, &account).await;
    }
    Ok(())
}

/// Undoes the sign-ups that a crash left pending. Returns how many there were.
pub(crate) async fn abandon_overdue(context: &Arc<Context>) -> Result<usize> {
    let now = context.now();
    let overdue = context
        .store
        .read(move |db| store::accounts::abandoned(db, now))
        .await?;
    for &id in &overdue {
        let found = context
            .store
            .read(move |db| store::accounts::get(db, id))
            .await?;
        if let Some(pending) = found
            && pending.pending_until.is_some_and(|end| end <= now)
        {
            abandon(context, pending).await?;
        }
    }
    Ok(overdue.len())
}

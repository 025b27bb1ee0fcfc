//! Brings an account's DID document, and then its host, into line with the handle that it has here.
//!
//! A rename asks the directory first, as that may refuse. This is for when we could not: taking an
//! account back must not wait for the directory, and a rename may fail after the directory took it.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
use pds_store::accounts::AccountId;
use pds_types::{AccountStatus, MINUTE};

use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::{announce, tasks};
use crate::identity::plc_log;
use crate::{Account, RequestContext, Result};

/// A directory refuses for hours once an identity has changed too often.
const RETRY: Duration = MINUTE.saturating_mul(10);

pub(crate) fn queue(tx: &mut Transaction, account: &Account) -> Result<()> {
    Ok(store::handle_syncs::put(tx.db, account.id, tx.now)?)
}

/// Makes the first attempt, if one is due. A failure is left to the background.
pub(crate) async fn run_for(context: &Arc<Context>, account: &Account) {
    if let Err(error) = attempt(context, account.id).await {
        tracing::warn!(%error, did = %account.did, "a handle is not published yet");
    }
}

/// Returns whether one was due.
pub(crate) async fn retry_next(context: &Arc<Context>) -> Result<bool> {
    let now = context.now();
    let due = context
        .store
        .read(move |db| store::handle_syncs::next_due(db, now));
    let Some(id) = due.await? else {
        return Ok(false);
    };
    attempt(context, id).await?;
    Ok(true)
}

async fn attempt(context: &Arc<Context>, id: AccountId) -> Result<()> {
    let now = context.now();
    let claimed_until = now + RETRY;
    let claimed = context.store.write(move |db| {
        match store::handle_syncs::claim(db, id, now, claimed_until)? {
            true => store::accounts::get(db, id),
            false => Ok(None),
        }
    });
    let Some(seen) = claimed.await? else {
        return Ok(());
    };
    let operation = match plc_log::publish_handle(context, &seen, &seen.shown_handle()).await {
        // No later attempt would do better.
        Err(_) if !plc_log::is_ours_to_change(context, &seen).await? => None,
        published => published?,
    };
    let account = context.transaction(&RequestContext::SYSTEM, move |tx| {
        let account = tx.lock_account(id)?;
        if let Some(operation) = &operation {
            plc_log::append(tx, &account, operation)?;
        }
        if account.status == AccountStatus::Deleted {
            return Ok(account);
        }
        if account.handle == seen.handle {
            store::handle_syncs::finish(tx.db, id, claimed_until)?;
            announce::identity(tx, &account)?;
        } else {
            queue(tx, &account)?;
        }
        Ok(account)
    });
    tasks::run_for(context, &account.await?).await;
    Ok(())
}

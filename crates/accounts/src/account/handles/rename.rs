//! Our side of a change of handle, which comes after the directory's.
//!
//! The intent is written down before the directory is asked. If it is still there later, we crashed
//! in between or have been restored, and the change is finished if the directory has it.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::plc::Operation;
use pds_mail::Change;
use pds_store as store;
use pds_store::renames::PendingRename;
use pds_types::{Handle, Identifier};

use super::{handle_sync, kept_handles, names};
use crate::credentials::undo_links;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::{announce, tasks};
use crate::identity::plc_log;
use crate::{Account, Actor, Error, RequestContext, Result};

/// Past the time that the directory is given for the three calls that publishing can take.
const CHECK_AFTER: Duration = Duration::from_secs(35);

/// So that the owner gets a link, and the old handle is kept.
pub(crate) const AS_USER: RequestContext = RequestContext {
    actor: Actor::User,
    ..RequestContext::SYSTEM
};

pub(crate) struct Rename {
    pub from: Option<Handle>,
    pub to: Handle,
    pub operation: Option<Operation>,
}

impl Rename {
    /// Announces even an unchanged handle, which is how a user gets others to check it again.
    pub fn apply(self, tx: &mut Transaction, mut account: Account) -> Result<()> {
        if account.handle != self.from {
            return Err(Error::invalid_request(
                "The handle was changed by another request; try again",
            ));
        }
        store::renames::delete(tx.db, account.id)?;
        if let Some(operation) = &self.operation {
            plc_log::append(tx, &account, operation)?;
        }
        if self.from.as_ref() != Some(&self.to) {
            let to = self.to.clone();
            undo_links::announce(tx, &account, Change::Handle { to })?;
            if tx.requester.actor == Actor::User {
                kept_handles::keep_current(tx, &account)?;
            } else if let Some(from) = &self.from {
                // An admin renames an account to take its handle away, so no link brings it back.
                store::undo_links::replace_handle(tx.db, account.id, from, &self.to)?;
            }
            kept_handles::take(tx, &mut account, self.to)?;
        }
        announce::identity(tx, &account)
    }
}

pub(super) async fn note_intent(
    context: &Arc<Context>,
    requester: &RequestContext,
    account: &Account,
    to: &Handle,
) -> Result<()> {
    if context.config.directory.is_none() || !account.did.is_plc() {
        return Ok(());
    }
    let handle = to.clone();
    context
        .transaction_on(requester, account, |tx, account| {
            let intent = PendingRename {
                account_id: account.id,
                handle,
                by_user: tx.requester.actor == Actor::User,
                check_at: tx.now + CHECK_AFTER,
            };
            Ok(store::renames::put(tx.db, &intent)?)
        })
        .await
}

/// For one that the directory has taken and we cannot.
pub(crate) fn take_back(tx: &mut Transaction, account: &Account) -> Result<()> {
    store::renames::delete(tx.db, account.id)?;
    handle_sync::queue(tx, account)
}

/// Settles one intent that is overdue. Returns whether there was one.
pub(crate) async fn settle_next(context: &Arc<Context>) -> Result<bool> {
    let now = context.now();
    let due = context
        .store
        .read(move |db| store::renames::next_due(db, now));
    let Some(due) = due.await? else {
        return Ok(false);
    };
    let intent = PendingRename {
        check_at: now + CHECK_AFTER,
        ..due.clone()
    };
    let claim = intent.clone();
    let claimed = context.transaction(&RequestContext::SYSTEM, move |tx| {
        let account = lock_if_intended(tx, &due)?;
        if account.is_some() {
            store::renames::put(tx.db, &claim)?;
        }
        Ok(account)
    });
    let Some(seen) = claimed.await? else {
        return Ok(true);
    };
    let head = plc_log::head(context, &seen).await?;
    let is_published =
        head.is_some_and(|head| head.credentials.handle().as_ref() == Some(&intent.handle));
    let requester = if intent.by_user {
        &AS_USER
    } else {
        &RequestContext::SYSTEM
    };
    context
        .transaction(requester, move |tx| finish(tx, intent, is_published))
        .await?;
    tasks::run_for(context, &seen).await;
    Ok(true)
}

fn lock_if_intended(tx: &mut Transaction, intent: &PendingRename) -> Result<Option<Account>> {
    let account = tx.lock_account(intent.account_id)?;
    let current = store::renames::get(tx.db, account.id)?;
    Ok((current.as_ref() == Some(intent)).then_some(account))
}

fn finish(tx: &mut Transaction, intent: PendingRename, is_published: bool) -> Result<()> {
    let Some(account) = lock_if_intended(tx, &intent)? else {
        return Ok(());
    };
    if !is_published {
        return Ok(store::renames::delete(tx.db, account.id)?);
    }
    let name = Identifier::from(&intent.handle);
    if names::find_refusal(tx.db, &name, Some(account.id), tx.now)?.is_some() {
        return take_back(tx, &account);
    }
    let rename = Rename {
        from: account.handle.clone(),
        to: intent.handle,
        operation: None,
    };
    rename.apply(tx, account)
}

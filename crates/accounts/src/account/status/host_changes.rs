//! Takedowns, deactivations and deletions that were made at a host hold here too.
//!
//! An event may be old, so it only prompts us to ask the host how things stand now. One from
//! before our own last change is ignored: a host that has been restored replays those.

use std::sync::Arc;

use pds_store as store;
use pds_store::host_tasks::TaskKind;
use pds_store::hosts::Host;
use pds_types::{AccountStatus, Did, Timestamp};

use super::status_change::{self, StatusChange};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::calls::{self, HostStatus};
use crate::hosts::payer::Payer;
use crate::{Account, Actor, Error, RequestContext, Result};

pub(crate) const BY_HOST: RequestContext = RequestContext {
    actor: Actor::Host,
    ..RequestContext::SYSTEM
};

/// `reported` is the status that the host has announced, and `None` for active.
pub(crate) async fn follow(
    context: &Arc<Context>,
    host: &Host,
    did: &Did,
    reported: Option<&str>,
    time: Option<Timestamp>,
) -> Result<()> {
    let Some(seen) = context.find_account(did).await? else {
        return Ok(());
    };
    let is_on_host =
        seen.host_did.as_ref() == Some(&host.did) && seen.status != AccountStatus::Deleted;
    let ours = match seen.status {
        AccountStatus::Suspended => AccountStatus::Takendown,
        status => status,
    };
    if !is_on_host || reported.unwrap_or("active") == ours.as_str() {
        return Ok(());
    }

    let id = seen.id;
    let changed_at = context
        .store
        .read(move |db| store::accounts::status_changed_at(db, id));
    let changed_at = changed_at.await?.unwrap_or(seen.created_at);
    if time.is_some_and(|time| time < changed_at) {
        return Ok(());
    }

    // Read first: a task that ends while we ask makes the answer stale.
    let owed = context.store.read_by(did, store::host_tasks::of).await?;
    let mut owed: Vec<_> = owed.into_iter().map(|task| task.kind).collect();
    let status = match calls::status(context, host, did, Payer::Service).await? {
        Some(status) => Some(status),
        None if reported == Some("deleted") => None,
        // A host that has lost its data has not asked for anyone to be deleted.
        None => return Ok(()),
    };

    context
        .transaction(&BY_HOST, move |tx| {
            let mut account = tx.lock_account(seen.id)?;
            if account.did != seen.did || account.state() != seen.state() {
                return Err(Error::Busy);
            }
            let Some(status) = status else {
                return apply(tx, &mut account, StatusChange::Delete, TaskKind::Deletion);
            };
            let queued_since = store::host_tasks::of(tx.db, &account.did)?;
            owed.extend(queued_since.into_iter().map(|task| task.kind));
            take_over(tx, &mut account, status, &owed)?;
            // Or the host's next event could be older than our following this one.
            match time {
                Some(time) => Ok(store::accounts::set_status_changed_at(tx.db, id, time)?),
                None => Ok(()),
            }
        })
        .await
}

/// Gives the account the host's status, except where the host has yet to hear of a change of ours.
pub(crate) fn take_over(
    tx: &mut Transaction,
    account: &mut Account,
    status: HostStatus,
    owed: &[TaskKind],
) -> Result<()> {
    let mut changes = Vec::new();
    if status.takedown_ref.is_some() != account.status.is_restricted() {
        let change = match status.takedown_ref {
            None => StatusChange::Lift,
            reference => StatusChange::TakeDown {
                reference,
                until: None,
            },
        };
        changes.push((change, TaskKind::Takedown));
    }
    match (status.is_deactivated, account.deactivated_at) {
        (true, None) => changes.push((StatusChange::Deactivate, TaskKind::Activation)),
        (false, Some(_)) => changes.push((StatusChange::Activate, TaskKind::Activation)),
        _ => {}
    }
    for (change, kind) in changes {
        let can_apply = change != StatusChange::Activate || !account.status.is_restricted();
        if can_apply && !owed.contains(&kind) {
            apply(tx, account, change, kind)?;
        }
    }
    Ok(())
}

/// The host is not told of its own change. By then it may have taken that back.
fn apply(
    tx: &mut Transaction,
    account: &mut Account,
    change: StatusChange,
    kind: TaskKind,
) -> Result<()> {
    status_change::apply(tx, account, change)?;
    Ok(store::host_tasks::delete(tx.db, &account.did, kind)?)
}

//! The deletions that a date alone brings about.
//!
//! The date may have come back with a backup, from before its owner called the deletion off. So the
//! host and the directory are asked first, and if the service has been away since the last warning,
//! the owner gets another.

use std::sync::Arc;

use pds_identity::Resolver;
use pds_store as store;
use pds_types::{HOUR, Timestamp};

use super::deletion_deadline;
use super::status_change::{self, StatusChange};
use crate::account::email::required_confirmation;
use crate::foundation::context::Context;
use crate::foundation::heartbeat::Beat;
use crate::foundation::transaction::Transaction;
use crate::hosts::payer::Payer;
use crate::hosts::{calls, tasks};
use crate::identity::document;
use crate::{Account, Error, RequestContext, Result};

#[derive(Clone, Copy)]
pub(crate) enum Deadline {
    /// The owner's `deleteAfter`, or that of a move which was given up.
    Scheduled,
    /// The address was never confirmed.
    Unconfirmed,
}

/// Sends one batch of last warnings, and returns its size. Nobody who has come back is frightened.
pub(crate) async fn warn(context: &Arc<Context>, resolver: &Resolver, beat: Beat) -> Result<usize> {
    let due = context
        .store
        .read(move |db| store::accounts::due_for_deletion_warning(db, beat.steady));
    let due = due.await?;
    for &id in &due {
        let found = context.store.read(move |db| store::accounts::get(db, id));
        let Some(seen) = found.await? else { continue };
        let is_in_use = Deadline::Scheduled
            .is_in_use(context, resolver, &seen)
            .await;
        let is_in_use = is_in_use.unwrap_or(false);
        let step = context.transaction(&RequestContext::SYSTEM, move |tx| {
            let mut account = tx.lock_account(id)?;
            match is_in_use && account.delete_after == seen.delete_after {
                true => deletion_deadline::cancel(tx, &mut account),
                false => deletion_deadline::warn_if_due(tx, &mut account),
            }
        });
        step.await?;
    }
    Ok(due.len())
}

impl Deadline {
    /// Deals with one batch of those that have passed, and returns its size.
    pub async fn enforce(
        self,
        context: &Arc<Context>,
        resolver: &Resolver,
        beat: Beat,
    ) -> Result<usize> {
        let due = context.store.read(move |db| match self {
            Self::Scheduled => store::accounts::due_for_deletion(db, beat.steady),
            Self::Unconfirmed => store::accounts::due_for_confirmation(db, beat.steady),
        });
        let due = due.await?;
        for &id in &due {
            let found = context.store.read(move |db| store::accounts::get(db, id));
            let Some(seen) = found.await? else { continue };
            let is_in_use = self.is_in_use(context, resolver, &seen).await.ok();
            let account = context.transaction(&RequestContext::SYSTEM, move |tx| {
                let mut account = tx.lock_account(id)?;
                if account.did == seen.did && self.has_passed(&account, beat.steady) {
                    self.settle(tx, &mut account, is_in_use, beat)?;
                }
                Ok(account)
            });
            tasks::run_for(context, &account.await?).await;
        }
        Ok(due.len())
    }

    fn has_passed(self, account: &Account, now: Timestamp) -> bool {
        match self {
            Self::Scheduled => deletion_deadline::has_passed(account, now),
            Self::Unconfirmed => account.confirm_by.is_some_and(|end| end <= now),
        }
    }

    /// Whether others know of something that the account could not have done with this deadline.
    async fn is_in_use(
        self,
        context: &Context,
        resolver: &Resolver,
        account: &Account,
    ) -> Result<bool> {
        let id = account.id;
        let state = context.store.read(move |db| {
            Ok((
                store::moves::exists(db, id)?,
                store::launches::exists(db, id)?,
            ))
        });
        let (is_moving_in, awaits_launch) = state.await?;
        if let (Self::Unconfirmed, true) = (self, awaits_launch) {
            return was_launched(context, account, is_moving_in).await;
        }
        if let Self::Scheduled = self
            && is_moving_in
            && document::points_here(&context.config, resolver, account).await?
        {
            return Ok(true);
        }
        let Some(host) = calls::host_of(context, account).await? else {
            return Ok(false);
        };
        match self {
            Self::Scheduled => {
                let status = calls::status(context, &host, &account.did, Payer::Service).await?;
                Ok(status.is_some_and(|status| !status.is_deactivated))
            }
            Self::Unconfirmed => calls::has_records(context, &host, account).await,
        }
    }

    /// `is_in_use` is `None` if nobody could be asked.
    fn settle(
        self,
        tx: &mut Transaction,
        account: &mut Account,
        is_in_use: Option<bool>,
        beat: Beat,
    ) -> Result<()> {
        let warned_at = match self {
            Self::Scheduled => deletion_deadline::last_warned_at(account),
            Self::Unconfirmed => required_confirmation::began_at(account),
        };
        let is_warning_stale = warned_at < Some(beat.unbroken_since);
        match (self, is_in_use, is_warning_stale) {
            (Self::Scheduled, Some(true), _) => deletion_deadline::cancel(tx, account),
            (Self::Unconfirmed, Some(true), _) => required_confirmation::release(tx, account),
            (Self::Scheduled, _, true) => deletion_deadline::warn_again(tx, account),
            (Self::Unconfirmed, _, true) => required_confirmation::begin(tx, account),
            (_, Some(false), false) => status_change::apply(tx, account, StatusChange::Delete),
            (_, None, false) => {
                let date = match self {
                    Self::Scheduled => &mut account.delete_after,
                    Self::Unconfirmed => &mut account.confirm_by,
                };
                *date = Some(tx.now + HOUR);
                tx.save_account(account)
            }
        }
    }
}

/// Only a launch tells a host of a waiting account, or publishes a new identity.
async fn was_launched(context: &Context, account: &Account, is_moving_in: bool) -> Result<bool> {
    if let Some(directory) = context.config.directory.as_ref().filter(|_| !is_moving_in) {
        let head = directory
            .head(&account.did)
            .await
            .map_err(Error::directory)?;
        return Ok(head.is_some());
    }
    Ok(calls::host_with_repository(context, &account.did)
        .await?
        .is_some())
}

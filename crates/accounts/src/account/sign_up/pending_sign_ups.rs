//! A sign-up that was stored as pending, while a host or the directory does its part.
//!
//! One that is found pending later was cut off by a crash, or has come back with a backup. In the
//! second case its owner has been posting since. So it is finished if the other service has it, and
//! undone only if not.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::Resolver;
use pds_store as store;
use pds_store::accounts::AccountId;
use pds_store::host_tasks::TaskKind;

use crate::account::email::required_confirmation;
use crate::account::hosting::moves;
use crate::account::status::host_changes;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::hosts::calls::{self, HostStatus};
use crate::hosts::payer::Payer;
use crate::hosts::{announce, kem_keys, tasks};
use crate::identity::document;
use crate::{Account, RequestContext, Result};

/// Well past the time that the other service is given to answer.
pub(super) const PENDING_FOR: Duration = Duration::from_secs(45);

enum Progress {
    None,
    Published,
    /// `has_arrived` unless its DID document still names another server.
    AtHost {
        status: HostStatus,
        has_arrived: bool,
    },
}

/// `None` if it has been completed or undone. Its id may then be another account's.
pub(super) fn lock(tx: &mut Transaction, pending: &Account) -> Result<Option<Account>> {
    let found = store::accounts::lock(tx.db, pending.id)?;
    Ok(found.filter(|account| account.did == pending.did && account.pending_until.is_some()))
}

/// The last step of every sign-up, pending or not.
pub(super) fn finish(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.pending_until.take().is_some() {
        tx.save_account(account)?;
    }
    if is_moving_in(account) {
        moves::begin(tx, account)?;
    }
    kem_keys::hurry(tx, account)?;
    audit::record(tx, account.id, Action::AccountCreated, "")?;
    if required_confirmation::applies(tx.config, tx.requester) {
        required_confirmation::begin(tx, account)?;
    }
    match store::launches::exists(tx.db, account.id)? {
        true => Ok(()),
        false => announce::creation(tx, std::slice::from_ref(account)),
    }
}

fn is_moving_in(new: &Account) -> bool {
    new.deactivated_at.is_some()
}

pub(super) async fn abandon(context: &Arc<Context>, pending: Account) -> Result<()> {
    let removed = context
        .transaction(&RequestContext::SYSTEM, move |tx| {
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

/// Returns how many were overdue.
pub(crate) async fn settle_overdue(context: &Arc<Context>, resolver: &Resolver) -> Result<usize> {
    let now = context.now();
    let overdue = context
        .store
        .read(move |db| store::accounts::abandoned(db, now))
        .await?;
    for &id in &overdue {
        let Some(pending) = claim(context, id).await? else {
            continue;
        };
        // If the other service is down, the claim runs out and we ask again.
        match progress(context, resolver, &pending).await {
            Ok(Progress::None) => abandon(context, pending).await?,
            Ok(progress) => finish_late(context, pending, progress).await?,
            Err(error) => {
                tracing::warn!(%error, did = %pending.did, "a sign-up is still unsettled")
            }
        }
    }
    Ok(overdue.len())
}

async fn claim(context: &Arc<Context>, id: AccountId) -> Result<Option<Account>> {
    context
        .transaction(&RequestContext::SYSTEM, move |tx| {
            let found = store::accounts::lock(tx.db, id)?;
            let is_overdue =
                |account: &Account| account.pending_until.is_some_and(|end| end <= tx.now);
            let Some(mut pending) = found.filter(is_overdue) else {
                return Ok(None);
            };
            pending.pending_until = Some(tx.now + PENDING_FOR);
            tx.save_account(&pending)?;
            Ok(Some(pending))
        })
        .await
}

async fn progress(context: &Context, resolver: &Resolver, pending: &Account) -> Result<Progress> {
    let points_here = || document::points_here(&context.config, resolver, pending);
    let Some(host) = calls::host_of(context, pending).await? else {
        return Ok(match points_here().await? {
            true => Progress::Published,
            false => Progress::None,
        });
    };
    // Any other repository is from a later try, and outlives the undoing of this one.
    let key = calls::signing_key(context, &host, &pending.did).await?;
    if key.as_ref() != Some(&pending.signing_key) {
        return Ok(Progress::None);
    }
    Ok(
        match calls::status(context, &host, &pending.did, Payer::Service).await? {
            None => Progress::None,
            Some(status) => Progress::AtHost {
                status,
                has_arrived: !is_moving_in(pending) || points_here().await?,
            },
        },
    )
}

async fn finish_late(context: &Arc<Context>, pending: Account, progress: Progress) -> Result<()> {
    let finished = context.transaction(&RequestContext::SYSTEM, move |tx| {
        let Some(mut account) = lock(tx, &pending)? else {
            return Ok(None);
        };
        finish(tx, &mut account)?;
        match progress {
            Progress::AtHost {
                status,
                has_arrived: true,
            } => host_changes::take_over(tx, &mut account, status, &[])?,
            Progress::AtHost { .. } => announce::again(tx, &account, TaskKind::Activation)?,
            Progress::None | Progress::Published => {}
        }
        Ok(Some(account))
    });
    if let Some(account) = finished.await? {
        tasks::run_for(context, &account).await;
    }
    Ok(())
}

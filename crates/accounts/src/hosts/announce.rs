//! Telling the world of a change: on our own event stream, or through the account's host.
//!
//! After the commit, the use case calls `tasks::run_for`, so that the host hears before the caller.

use pds_store as store;
use pds_store::host_tasks::TaskKind;
use pds_types::{AccountStatus, Did};

use super::location::RepoLocation;
use super::{kem_keys, tasks};
use crate::foundation::events::{self, EventKind};
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

/// A host has announced its own accounts itself.
pub(crate) fn creation(tx: &mut Transaction, accounts: &[Account]) -> Result<()> {
    let events: Vec<_> = accounts
        .iter()
        .filter(|account| !RepoLocation::of(account).is_host())
        .flat_map(|account| {
            [
                (EventKind::Identity, account),
                (EventKind::Account, account),
            ]
        })
        .collect();
    events::append(tx, &events)
}

pub(crate) fn identity(tx: &mut Transaction, account: &Account) -> Result<()> {
    match RepoLocation::of(account) {
        RepoLocation::Local if store::launches::exists(tx.db, account.id)? => Ok(()),
        RepoLocation::Local => events::append(tx, &[(EventKind::Identity, account)]),
        RepoLocation::Host { did, .. } => tasks::queue(tx, did, account, TaskKind::Handle),
    }
}

pub(crate) fn status(tx: &mut Transaction, before: &Account, account: &Account) -> Result<()> {
    match (RepoLocation::of(account), account.status) {
        (RepoLocation::Local, status) if status == before.status => Ok(()),
        (RepoLocation::Local, _) if store::launches::exists(tx.db, account.id)? => Ok(()),
        (RepoLocation::Local, AccountStatus::Deleted) => events::append(
            tx,
            &[
                (EventKind::Account, account),
                (EventKind::Tombstone, account),
            ],
        ),
        (RepoLocation::Local, _) => events::append(tx, &[(EventKind::Account, account)]),
        (RepoLocation::Host { did, .. }, AccountStatus::Deleted) => {
            delete_at_host(tx, did, account)
        }
        // Only what has changed is sent, so that a user's request never lifts a takedown made at
        // the host itself.
        (RepoLocation::Host { did, .. }, status) => {
            if status.is_restricted() != before.status.is_restricted()
                || account.takedown_ref != before.takedown_ref
            {
                tasks::queue(tx, did, account, TaskKind::Takedown)?;
            }
            if account.deactivated_at != before.deactivated_at {
                tasks::queue(tx, did, account, TaskKind::Activation)?;
            }
            if status.is_active() {
                kem_keys::hurry(tx, account)?;
            }
            Ok(())
        }
    }
}

/// Tells the host, if there is one, although nothing has changed here.
pub(crate) fn again(tx: &mut Transaction, account: &Account, kind: TaskKind) -> Result<()> {
    let Some(host) = &account.host_did else {
        return Ok(());
    };
    // That of a deleted account may have been removed.
    if store::hosts::get(tx.db, host)?.is_none() {
        return Ok(());
    }
    tasks::queue(tx, host, account, kind)
}

/// A repository that the host had already may be behind the account in handle and status.
pub(crate) fn to_new_host(tx: &mut Transaction, host: &Did, account: &Account) -> Result<()> {
    kem_keys::publish_again(tx, account)?;
    // A host takes a handle only if the DID document states it, which that of a mover may not.
    if account.status.is_active() {
        tasks::queue(tx, host, account, TaskKind::Handle)?;
    }
    // Nor does it activate an account that is taken down.
    let kind = match account.status.is_restricted() {
        true => TaskKind::Takedown,
        false => TaskKind::Activation,
    };
    tasks::queue(tx, host, account, kind)
}

/// Removes whatever the sign-up may have left on its host, now and once a slow call has landed.
pub(crate) fn failed_sign_up(tx: &mut Transaction, pending: &Account) -> Result<()> {
    let RepoLocation::Host { did, .. } = RepoLocation::of(pending) else {
        return Ok(());
    };
    delete_at_host(tx, did, pending)?;
    tasks::queue(tx, did, pending, TaskKind::LateDeletion)
}

fn delete_at_host(tx: &mut Transaction, host: &Did, account: &Account) -> Result<()> {
    store::hosts::count_accounts(tx.db, host, -1)?;
    tasks::queue(tx, host, account, TaskKind::Deletion)
}

//! `deleteAfter`. Clients send it as a mere recommendation, so it deletes only after long notice
//! and two warnings.

use std::time::Duration;

use pds_mail::Change;
use pds_types::{DAY, Timestamp};

use crate::credentials::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::limits::{self, Budget};
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

const SHORTEST_NOTICE: Duration = DAY.saturating_mul(30);
const LAST_WARNING: Duration = DAY.saturating_mul(7);

pub(crate) fn schedule(
    tx: &mut Transaction,
    account: &mut Account,
    wanted: Timestamp,
) -> Result<()> {
    // A repeated call does not move the date, as notice of that one has been given.
    let full_notice = tx.now + SHORTEST_NOTICE;
    let earliest = account
        .delete_after
        .map_or(full_notice, |announced| announced.min(full_notice));
    let deadline = wanted.max(earliest);
    if account.delete_after == Some(deadline) {
        return Ok(());
    }
    limits::charge_mail(tx, account, Budget::MainPassword)?;
    audit::record(
        tx,
        account.id,
        Action::DeletionScheduled,
        &deadline.to_minute(),
    )?;
    warn(tx, account, deadline)
}

pub(crate) fn cancel(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.delete_after.take().is_none() {
        return Ok(());
    }
    account.deletion_warning_at = None;
    tx.save_account(account)?;
    audit::record(tx, account.id, Action::DeletionCancelled, "")
}

pub(super) fn warn_if_due(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    let Some(deadline) = account.delete_after else {
        return Ok(());
    };
    if account.deletion_warning_at.is_none_or(|due| tx.now < due) {
        return Ok(());
    }
    // If the service was down when the warning fell due, the owner still gets their week.
    let is_late = deadline.since(tx.now) < LAST_WARNING - DAY;
    let deadline = if is_late {
        tx.now + LAST_WARNING
    } else {
        deadline
    };
    warn(tx, account, deadline)
}

/// Whether the time has come, and no warning is owed.
pub(super) fn has_passed(account: &Account, now: Timestamp) -> bool {
    account.deletion_warning_at.is_none() && account.delete_after.is_some_and(|end| end <= now)
}

pub(super) fn last_warned_at(account: &Account) -> Option<Timestamp> {
    account.delete_after.map(|deadline| deadline - LAST_WARNING)
}

pub(super) fn warn_again(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    warn(tx, account, tx.now + LAST_WARNING)
}

fn warn(tx: &mut Transaction, account: &mut Account, deadline: Timestamp) -> Result<()> {
    let last_warning = deadline - LAST_WARNING;
    account.delete_after = Some(deadline);
    account.deletion_warning_at = (tx.now < last_warning).then_some(last_warning);
    tx.save_account(account)?;
    undo_links::announce(tx, account, Change::DeletionScheduled { at: deadline })
}

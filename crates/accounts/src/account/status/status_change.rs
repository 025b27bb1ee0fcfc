//! Carries out a change of status. `AccountState::apply` decides whether it is allowed.

use pds_mail::Letter;
use pds_store as store;
use pds_store::host_tasks::TaskKind;
use pds_types::{AccountStatus, Timestamp, Transition, text};

use super::deletion_deadline;
use crate::account::handles::handle_rules;
use crate::credentials::ending::Ending;
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::hosts::announce;
use crate::{Account, Error, Result};

/// A transition, with what it stores.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StatusChange {
    Activate,
    Deactivate,
    /// With `until`, a suspension.
    TakeDown {
        reference: Option<String>,
        until: Option<Timestamp>,
    },
    Lift,
    Delete,
}

impl StatusChange {
    /// The one that tells a host of it.
    pub(super) fn task(&self) -> TaskKind {
        match self {
            Self::Activate | Self::Deactivate => TaskKind::Activation,
            Self::TakeDown { .. } | Self::Lift => TaskKind::Takedown,
            Self::Delete => TaskKind::Deletion,
        }
    }

    fn transition(&self) -> Transition {
        match self {
            Self::Activate => Transition::Activate,
            Self::Deactivate => Transition::Deactivate,
            Self::TakeDown { until: None, .. } => Transition::TakeDown,
            Self::TakeDown { until: Some(_), .. } => Transition::Suspend,
            Self::Lift => Transition::Lift,
            Self::Delete => Transition::Delete,
        }
    }
}

pub(crate) fn apply(
    tx: &mut Transaction,
    account: &mut Account,
    change: StatusChange,
) -> Result<()> {
    let before = account.clone();
    let next = account
        .state()
        .apply(change.transition())
        .map_err(Error::Inactive)?;
    account.status = next.status;
    account.deactivated_at = next
        .deactivated
        .then(|| before.deactivated_at.unwrap_or(tx.now));
    match change {
        StatusChange::Activate => {
            store::moves::delete(tx.db, account.id)?;
            deletion_deadline::cancel(tx, account)?;
        }
        StatusChange::Deactivate => {}
        StatusChange::TakeDown { reference, until } => {
            if until.is_some_and(|until| until <= tx.now) {
                return Err(Error::invalid_request("until must be in the future"));
            }
            account.takedown_ref = reference.map(|reference| text::printable(&reference, 256));
            account.suspended_until = until;
        }
        StatusChange::Lift | StatusChange::Delete => {
            account.takedown_ref = None;
            account.suspended_until = None;
        }
    }
    let is_a_repeat = account.state() == before.state()
        && account.suspended_until == before.suspended_until
        && account.takedown_ref == before.takedown_ref;
    if is_a_repeat {
        return Ok(());
    }

    let reason = account.takedown_ref.clone().or(before.takedown_ref.clone());
    let reason = reason.filter(|text| !text.is_empty()).map(Subject::Reason);
    let status = account.status.as_str();
    audit::record_about(tx, account.id, Action::StatusChanged, status, reason)?;
    store::bulk_takedowns::leave(tx.db, account.id)?;
    if account.status == AccountStatus::Deleted {
        Ending::Deletion.apply(tx, account)?;
        erase(tx, account)?;
    } else if account.status.is_restricted() != before.status.is_restricted() {
        Ending::Takedown.apply(tx, account)?;
    }
    tx.save_account(account)?;
    store::accounts::set_status_changed_at(tx.db, account.id, tx.now)?;
    announce::status(tx, &before, account)?;
    if account.status == AccountStatus::Deleted {
        store::launches::delete(tx.db, account.id)?;
    } else if before.status.is_restricted() && !account.awaits_confirmation() {
        store::launches::set_due(tx.db, account.id, tx.now)?;
    }
    Ok(())
}

/// Leaves the DID and the PLC log. It leaves the handle too, unless that is a domain of the user's
/// own, or was never in use: the account had not finished moving in, or was still held unconfirmed.
fn erase(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    store::accounts::erase_secrets(tx.db, account.id)?;
    store::account_uses::delete(tx.db, account.id)?;
    store::groups::leave_all(tx.db, account.id)?;
    store::preferences::delete(tx.db, account.id)?;
    store::adopted::delete_all(tx.db, account.id)?;
    store::audit_log::anonymize(tx.db, account.id)?;
    store::outbox::delete_all(tx.db, account.id)?;
    // An identity that was never published is not published now.
    store::plc_operations::stop_publishing(tx.db, account.id)?;
    store::handle_syncs::delete(tx.db, account.id)?;
    store::renames::delete(tx.db, account.id)?;
    store::kem_keys::delete(tx.db, account.id)?;
    outbox::notify(tx, account, &Letter::Deleted)?;

    let was_moving_in = store::moves::delete(tx.db, account.id)?;
    let was_unused = account.confirm_by.take().is_some() || was_moving_in;
    account
        .handle
        .take_if(|handle| was_unused || !handle_rules::is_under_our_domains(tx.config, handle));
    account.email = None;
    account.email_confirmed_at = None;
    account.email_factor = false;
    account.invite_note = None;
    account.delete_after = None;
    account.deletion_warning_at = None;
    Ok(())
}

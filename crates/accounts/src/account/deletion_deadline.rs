//! `deleteAfter`. Clients send it as a mere recommendation, so it deletes only after long notice and two warnings.

use std::time::Duration;

use pds_mail::Letter;
use pds_types::{DAY, Timestamp};

use crate::account::status::StatusChange;
use crate::foundation::audit::Action;
use crate::foundation::limits::Budget;
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

const SHORTEST_NOTICE: Duration = DAY.saturating_mul(30);
const LAST_WARNING: Duration = DAY.saturating_mul(7);

impl Transaction<'_, '_> {
    pub fn schedule_deletion(&mut self, account: &mut Account, wanted: Timestamp) -> Result<()> {
        // A repeated call does not move the date, as notice of that one has been given.
        let full_notice = self.now + SHORTEST_NOTICE;
        let earliest = account
            .delete_after
            .map_or(full_notice, |announced| announced.min(full_notice));
        let deadline = wanted.max(earliest);
        if account.delete_after == Some(deadline) {
            return Ok(());
        }
        self.charge_mail(account, Budget::MainPassword)?;
        self.audit(account.id, Action::DeletionScheduled, &deadline.to_minute())?;
        self.warn_of_deletion(account, deadline)
    }

    pub fn cancel_deletion(&mut self, account: &mut Account) -> Result<()> {
        if account.delete_after.take().is_none() {
            return Ok(());
        }
        account.deletion_warning_at = None;
        self.save_account(account)?;
        self.audit(account.id, Action::DeletionCancelled, "")
    }

    /// Sends the warning that is due or, if none is owed and the time has come, deletes the account.
    pub fn advance_deletion(&mut self, account: &mut Account) -> Result<()> {
        let Some(deadline) = account.delete_after else {
            return Ok(());
        };
        match account.deletion_warning_at {
            Some(due) if self.now < due => Ok(()),
            // The service was down when the warning fell due, and the owner still gets their week.
            Some(_) if deadline.since(self.now) < LAST_WARNING - DAY => {
                self.warn_of_deletion(account, self.now + LAST_WARNING)
            }
            Some(_) => self.warn_of_deletion(account, deadline),
            None if deadline <= self.now => self.change_status(account, StatusChange::Delete),
            None => Ok(()),
        }
    }

    fn warn_of_deletion(&mut self, account: &mut Account, deadline: Timestamp) -> Result<()> {
        account.delete_after = Some(deadline);
        account.deletion_warning_at = Some(deadline - LAST_WARNING).filter(|&due| self.now < due);
        self.save_account(account)?;
        self.notify(account, &Letter::DeletionScheduled { at: deadline })
    }
}

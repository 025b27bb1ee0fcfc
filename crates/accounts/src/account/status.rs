//! Deactivation, takedown and deletion. `AccountState::apply` decides; this module carries out.

use pds_mail::Letter;
use pds_store::{
    accounts, app_passwords, audit_log, outbox, plc_operations, sessions, totp, undo_links,
};
use pds_types::{AccountStatus, Did, Purpose, Timestamp, Transition, text};
use secrecy::SecretString;

use crate::credentials::main_password::Reauthenticated;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Origin, Result};

/// A transition, with what it stores.
#[derive(Debug, Clone)]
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

use_cases!(Lifecycle, lifecycle);

impl Lifecycle<'_> {
    pub async fn activate(self, caller: &Caller) -> Result<()> {
        crate::identity::operations::check_may_activate(&self, &self.resolver, &caller.account)
            .await?;
        self.transaction_as(caller, |tx, mut account| {
            tx.change_status(&mut account, StatusChange::Activate)
        })
        .await
    }

    /// `delete_after` counts only from the owner's own session. An app, or a host on anyone's behalf, just deactivates.
    pub async fn deactivate(self, caller: &Caller, delete_after: Option<Timestamp>) -> Result<()> {
        let delete_after = delete_after.filter(|_| caller.has_main_password_session());
        self.transaction_as(caller, move |tx, mut account| {
            tx.change_status(&mut account, StatusChange::Deactivate)?;
            delete_after.map_or(Ok(()), |wanted| tx.schedule_deletion(&mut account, wanted))
        })
        .await
    }

    pub async fn request_deletion(self, caller: &Caller) -> Result<()> {
        self.mail_code(caller, Purpose::DeleteAccount).await
    }

    pub async fn delete(
        self,
        owner: &Reauthenticated,
        did: &Did,
        token: SecretString,
    ) -> Result<()> {
        if did != owner.caller().did() {
            return Err(Error::invalid_request(
                "did must be that of the signed-in account",
            ));
        }
        self.transaction_reauthenticated(owner, move |tx, mut account| {
            tx.redeem(&account, Purpose::DeleteAccount, &token)?;
            tx.change_status(&mut account, StatusChange::Delete)
        })
        .await
    }

    /// Makes an admin's changes in order, all or none.
    pub async fn change_as_admin(
        self,
        admin: &Origin,
        account: &Account,
        changes: Vec<StatusChange>,
    ) -> Result<Account> {
        if changes
            .iter()
            .any(|change| matches!(change, StatusChange::Activate))
        {
            crate::identity::operations::check_may_activate(&self, &self.resolver, account).await?;
        }
        let id = account.id;
        self.transaction(admin, move |tx| {
            let mut account = tx.lock_account(id)?;
            changes
                .into_iter()
                .try_for_each(|change| tx.change_status(&mut account, change))?;
            Ok(account)
        })
        .await
    }
}

impl Transaction<'_, '_> {
    pub fn change_status(&mut self, account: &mut Account, change: StatusChange) -> Result<()> {
        let terms = |account: &Account| {
            (
                account.state(),
                account.suspended_until,
                account.takedown_ref.clone(),
            )
        };
        let before = account.clone();
        let next = account
            .state()
            .apply(change.transition())
            .map_err(Error::Inactive)?;
        account.status = next.status;
        account.deactivated_at = next
            .deactivated
            .then(|| before.deactivated_at.unwrap_or(self.now));
        match change {
            StatusChange::Activate => self.cancel_deletion(account)?,
            StatusChange::Deactivate => {}
            StatusChange::TakeDown {
                until: Some(until), ..
            } if until <= self.now => {
                return Err(Error::invalid_request("until must be in the future"));
            }
            StatusChange::TakeDown { reference, until } => {
                account.takedown_ref = reference.map(|reference| text::printable(&reference, 256));
                account.suspended_until = until;
            }
            StatusChange::Lift => (account.takedown_ref, account.suspended_until) = (None, None),
            StatusChange::Delete => {
                (account.takedown_ref, account.suspended_until) = (None, None);
                (account.delete_after, account.deletion_warning_at) = (None, None);
            }
        }
        if terms(account) == terms(&before) {
            return Ok(());
        }

        self.audit(account.id, Action::StatusChanged, account.status.as_str())?;
        // Lifting ends sessions too: those that were opened only to move away.
        if account.status.is_restricted() != before.status.is_restricted() {
            self.end_sessions(account, None)?;
        }
        if account.status == AccountStatus::Deleted {
            self.erase(account)?;
        }
        self.save_account(account)?;
        self.announce_status(&before, account)
    }

    /// Leaves the DID, the PLC log, and the handle unless that is a domain of the user's own.
    fn erase(&mut self, account: &mut Account) -> Result<()> {
        sessions::delete_all(self.db, account.id, None)?;
        app_passwords::delete_all(self.db, account.id)?;
        accounts::erase_secrets(self.db, account.id)?;
        totp::delete(self.db, account.id)?;
        undo_links::delete_all(self.db, account.id)?;
        account.email_factor = false;
        audit_log::anonymize(self.db, account.id)?;
        self.void_all_tokens(account)?;
        outbox::delete_all(self.db, account.id)?;
        // An identity that was never published is not published now.
        plc_operations::stop_publishing(self.db, account.id)?;
        self.notify(account, &Letter::Deleted)?;
        account
            .handle
            .take_if(|handle| !self.service.handles().is_under_our_domains(handle));
        (
            account.email,
            account.email_confirmed_at,
            account.invite_note,
        ) = (None, None, None);
        Ok(())
    }
}

//! Deactivation, takedown and deletion. `AccountState::apply` decides; this module carries out.

use pds_mail::Letter;
use pds_store::{
    accounts, app_passwords, audit_log, outbox, plc_operations, sessions, totp, undo_links,
};
use pds_types::{AccountStatus, Did, Purpose, Timestamp, Transition, text};
use secrecy::SecretString;

use crate::account::passwords::Reauthenticated;
use crate::foundation::audit::Action;
use crate::foundation::transaction::Work;
use crate::{Account, Caller, Error, Origin, Result};

/// A transition, with what it stores.
#[derive(Debug, Clone)]
pub enum Change {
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

impl Change {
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
        self.identities()
            .check_may_activate(&caller.account)
            .await?;
        self.transact_as(caller, |work, mut account| {
            work.change_status(&mut account, Change::Activate)
        })
        .await
    }

    /// `delete_after` counts only from the owner's own session. An app, or a host on anyone's behalf, just deactivates.
    pub async fn deactivate(self, caller: &Caller, delete_after: Option<Timestamp>) -> Result<()> {
        let delete_after = delete_after.filter(|_| caller.has_main_password_session());
        self.transact_as(caller, move |work, mut account| {
            work.change_status(&mut account, Change::Deactivate)?;
            delete_after.map_or(Ok(()), |wanted| {
                work.schedule_deletion(&mut account, wanted)
            })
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
        self.transact_reauthenticated(owner, move |work, mut account| {
            work.redeem(&account, Purpose::DeleteAccount, &token)?;
            work.change_status(&mut account, Change::Delete)
        })
        .await
    }

    /// Makes an admin's changes in order, all or none.
    pub async fn impose(
        self,
        admin: &Origin,
        account: &Account,
        changes: Vec<Change>,
    ) -> Result<Account> {
        if changes
            .iter()
            .any(|change| matches!(change, Change::Activate))
        {
            self.identities().check_may_activate(account).await?;
        }
        let id = account.id;
        self.transact(admin, move |work| {
            let mut account = work.lock(id)?;
            changes
                .into_iter()
                .try_for_each(|change| work.change_status(&mut account, change))?;
            Ok(account)
        })
        .await
    }
}

impl Work<'_, '_> {
    pub fn change_status(&mut self, account: &mut Account, change: Change) -> Result<()> {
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
            Change::Activate => self.cancel_deletion(account)?,
            Change::Deactivate => {}
            Change::TakeDown {
                until: Some(until), ..
            } if until <= self.now => {
                return Err(Error::invalid_request("until must be in the future"));
            }
            Change::TakeDown { reference, until } => {
                account.takedown_ref = reference.map(|reference| text::printable(&reference, 256));
                account.suspended_until = until;
            }
            Change::Lift => (account.takedown_ref, account.suspended_until) = (None, None),
            Change::Delete => {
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
        self.save(account)?;
        self.announce_status(&before, account)
    }

    /// Leaves the DID, the PLC log, and the handle unless that is a domain of the user's own.
    fn erase(&mut self, account: &mut Account) -> Result<()> {
        sessions::delete_all(self.tx, account.id, None)?;
        app_passwords::delete_all(self.tx, account.id)?;
        accounts::erase_secrets(self.tx, account.id)?;
        totp::delete(self.tx, account.id)?;
        undo_links::delete_all(self.tx, account.id)?;
        account.email_factor = false;
        audit_log::anonymize(self.tx, account.id)?;
        self.void_all_tokens(account)?;
        outbox::delete_all(self.tx, account.id)?;
        // An identity that was never published is not published now.
        plc_operations::settle(self.tx, account.id)?;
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

//! Deactivation, takedown and deletion, as users and admins ask for them.

pub(crate) mod deletion_deadline;
pub(crate) mod host_changes;
pub mod status_change;
pub(crate) mod timed_deletions;

use std::sync::Arc;

use pds_identity::Resolver;
use pds_store as store;
use pds_types::{Did, Purpose, Timestamp};
use secrecy::SecretString;

use self::status_change::StatusChange;
use crate::credentials::mail_codes;
use crate::credentials::main_password::Reauthenticated;
use crate::foundation::context::Context;
use crate::foundation::mail_sender::MailSender;
use crate::hosts::{announce, tasks};
use crate::identity::operations::check_may_activate;
use crate::{Account, Caller, Error, RequestContext, Result};

pub struct Status<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) mail_sender: &'a MailSender,
    pub(crate) resolver: &'a Resolver,
}

impl Status<'_> {
    pub async fn activate(&self, caller: &Caller) -> Result<()> {
        check_may_activate(self.context, self.resolver, &caller.account).await?;
        caller
            .transaction(self.context, |tx, mut account| {
                status_change::apply(tx, &mut account, StatusChange::Activate)
            })
            .await?;
        tasks::run_for(self.context, &caller.account).await;
        Ok(())
    }

    /// `delete_after` counts only from the owner's own session. An app, or a host on anyone's
    /// behalf, just deactivates.
    pub async fn deactivate(&self, caller: &Caller, delete_after: Option<Timestamp>) -> Result<()> {
        let delete_after = delete_after.filter(|_| caller.has_main_password_session());
        caller
            .transaction(self.context, move |tx, mut account| {
                status_change::apply(tx, &mut account, StatusChange::Deactivate)?;
                if let Some(wanted) = delete_after {
                    deletion_deadline::schedule(tx, &mut account, wanted)?;
                }
                Ok(())
            })
            .await?;
        tasks::run_for(self.context, &caller.account).await;
        Ok(())
    }

    pub async fn request_deletion(&self, caller: &Caller) -> Result<()> {
        mail_codes::send_to(
            self.context,
            self.mail_sender,
            caller,
            Purpose::DeleteAccount,
        )
        .await
    }

    /// The Bluesky app erases its user's chats once they have the code, so whoever could not use it
    /// is refused now.
    pub async fn request_deletion_in_an_app(&self, caller: &Caller) -> Result<()> {
        let now = self.context.now();
        if caller.account.passwordless && caller.require_recent_login(now).is_err() {
            return Err(Error::invalid_request(format!(
                "This account has no password, so delete it at {}{}",
                self.context.config.public_url,
                pds_types::paths::STATUS
            )));
        }
        self.request_deletion(caller).await
    }

    /// Without the code, an app password must not get to guess at the main one, nor use up the
    /// owner's tries.
    pub async fn check_may_try_deletion(&self, caller: &Caller, code: SecretString) -> Result<()> {
        if caller.has_main_password_session() {
            return Ok(());
        }
        caller
            .transaction(self.context, move |tx, account| {
                mail_codes::check_guess(tx, &account, Purpose::DeleteAccount, &code)
            })
            .await
    }

    pub async fn delete(
        &self,
        owner: &Reauthenticated,
        did: &Did,
        code: SecretString,
    ) -> Result<()> {
        if did != owner.caller().did() {
            return Err(Error::invalid_request(
                "did must be that of the signed-in account",
            ));
        }
        owner
            .transaction(self.context, move |tx, mut account| {
                mail_codes::redeem(tx, &account, Purpose::DeleteAccount, &code)?;
                status_change::apply(tx, &mut account, StatusChange::Delete)
            })
            .await?;
        tasks::run_for(self.context, &owner.caller().account).await;
        Ok(())
    }

    /// Whether the account's host has yet to take a change that was made here.
    pub async fn awaits_host(&self, account: &Account) -> Result<bool> {
        let owed = self
            .context
            .store
            .read_by(&account.did, store::host_tasks::of);
        Ok(!owed.await?.is_empty())
    }

    /// Makes the changes in order, all or none. The host is told even of one that is no change here.
    pub async fn change_as_admin(
        &self,
        admin: &RequestContext,
        account: &Account,
        changes: Vec<StatusChange>,
    ) -> Result<Account> {
        if changes.contains(&StatusChange::Activate) {
            check_may_activate(self.context, self.resolver, account).await?;
        }
        let id = account.id;
        let account = self
            .context
            .transaction(admin, move |tx| {
                let mut account = tx.lock_account(id)?;
                for change in changes {
                    let task = change.task();
                    status_change::apply(tx, &mut account, change)?;
                    announce::again(tx, &account, task)?;
                }
                Ok(account)
            })
            .await?;
        tasks::run_for(self.context, &account).await;
        Ok(account)
    }
}

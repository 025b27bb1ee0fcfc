//! Getting an account back after a forgotten password or a stolen credential.

pub mod links;
pub mod rollback;
pub mod undo;

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::{Hasher, mail_token};
use pds_mail::Change;
use pds_store as store;
use pds_types::{Email, Identifier, Password, Purpose};
use secrecy::{ExposeSecret, SecretString};

use self::rollback::{Proof, Rollback, Undone};
use super::handles::handle_sync;
use super::passwords;
use crate::credentials::ending::Ending;
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::recovery_codes::{self, FactorCode};
use crate::credentials::{app_passwords, mail_codes, undo_links};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_RESETS, RESET_MAILS, RESET_REQUESTS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::sessions::revocation;
use crate::{Caller, Error, RequestContext, Result};

/// Every reset request takes this long, which hides the work that only a known address causes.
const RESET_REQUEST_TIME: Duration = Duration::from_millis(100);

pub struct PasswordReset {
    /// From the mail.
    pub code: SecretString,
    /// Needed if the account has turned its password off.
    pub recovery_code: Option<SecretString>,
    pub password: Password,
    pub keeps_app_passwords: bool,
    pub keeps_passkeys: bool,
    /// Keeps neither, and does what a live "this was not me" link of this inbox would.
    pub undoes_changes: bool,
}

pub struct Recovery<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Recovery<'_> {
    /// Answers alike, and in the same time, whether or not the address is known or mail works.
    pub async fn request_reset(&self, requester: &RequestContext, email: Email) -> Result<()> {
        let charges = RESET_REQUESTS.per_address(requester);
        limits::charge_up_front(self.context, requester, charges).await?;

        let answer_time = tokio::time::sleep(RESET_REQUEST_TIME);
        let queued = self
            .context
            .transaction(requester, move |tx| queue_reset_mail(tx, &email));
        let (queued, ()) = tokio::join!(queued, answer_time);
        match queued {
            Err(Error::RateLimited(_)) => Ok(()),
            other => other,
        }
    }

    /// What a reset with this token may take besides. It does not answer for a short code, as no
    /// limit on guessing applies here.
    pub async fn proof_for(&self, token: &SecretString) -> Result<Proof> {
        if !mail_token::is_long(token.expose_secret()) {
            return Ok(Proof::Nothing);
        }
        let owner = mail_codes::find_owner(self.context, Purpose::ResetPassword, token).await?;
        let Some((inbox, account)) = owner.and_then(|owner| Some((owner.email.clone()?, owner)))
        else {
            return Ok(Proof::Nothing);
        };
        if account.passwordless {
            return Ok(Proof::RecoveryCode);
        }
        let now = self.context.now();
        let plan = self
            .context
            .store
            .read_many(move |db| Rollback::plan(db, account, &inbox, now));
        Ok(plan.await?.map_or(Proof::Nothing, |plan| plan.proof))
    }

    /// Sets the password of whichever account the code belongs to, and ends all of its sessions.
    pub async fn reset_password(
        &self,
        requester: &RequestContext,
        reset: PasswordReset,
    ) -> Result<Option<Undone>> {
        let PasswordReset {
            code,
            recovery_code,
            password,
            keeps_app_passwords,
            keeps_passkeys,
            undoes_changes,
        } = reset;
        let charges = PASSWORD_RESETS.per_address(requester);
        let receipt = limits::charge_up_front(self.context, requester, charges).await?;

        let account = mail_codes::find_owner(self.context, Purpose::ResetPassword, &code)
            .await?
            .ok_or(Error::InvalidCode)?;
        let names = OwnNames::of(&account);
        let password = password_rules::validate(&self.context.config, password, names)?;
        let recovery_code = FactorCode::look_up_in_history(
            self.context,
            self.hasher,
            requester,
            &account,
            recovery_code,
        )
        .await;
        let recovery_code = receipt
            .refund_if_busy(self.context, requester, recovery_code)
            .await?;
        let hash = self.hasher.hash(password.into()).await;
        let hash = receipt
            .refund_if_busy(self.context, requester, hash)
            .await?;
        let id = account.id;
        let undone = self
            .context
            .transaction(requester, move |tx| {
                let mut account = tx.lock_account(id)?;
                // Not spent yet, or a wrong recovery code would commit that. The ending voids it.
                mail_codes::check(tx, &account, Purpose::ResetPassword, &code)?;
                let inbox = account.email.clone().ok_or(Error::InvalidCode)?;
                if undoes_changes
                    && let Some(plan) = Rollback::plan(tx.db, account.clone(), &inbox, tx.now)?
                {
                    return plan
                        .apply(tx, recovery_code, &hash, "reset by mail")
                        .map(Some);
                }
                if account.passwordless {
                    recovery_codes::require(tx, &account, &inbox, recovery_code)?;
                }
                let ending = Ending::Reset {
                    keeps_app_passwords: keeps_app_passwords && !undoes_changes,
                    keeps_passkeys: keeps_passkeys && !undoes_changes,
                };
                let notice = Change::Password.into();
                passwords::restore_access(
                    tx,
                    &mut account,
                    ending,
                    &hash,
                    "reset by mail",
                    notice,
                )?;
                Ok(undoes_changes.then_some(Undone::Nothing))
            })
            .await?;
        if undone.is_some() {
            handle_sync::run_for(self.context, &account).await;
        }
        Ok(undone)
    }

    /// Ends every session, app password and OAuth grant but the caller's own session.
    pub async fn rotate_credentials(&self, caller: &Caller) -> Result<()> {
        let keep = caller.session_id().map(str::to_owned);
        caller
            .transaction(self.context, move |tx, mut account| {
                revocation::end_all(tx, &mut account, keep.as_deref())?;
                app_passwords::revoke_all(tx, &account)?;
                audit::record(tx, account.id, Action::SessionsRevoked, "all others")
            })
            .await
    }
}

fn queue_reset_mail(tx: &mut Transaction, email: &Email) -> Result<()> {
    let Some(found) = store::accounts::find(tx.db, &Identifier::from(email))? else {
        return offer_undo(tx, email);
    };
    let account = tx.lock_account(found.id)?;
    if account.email.as_ref() != Some(email) {
        return Ok(());
    }
    limits::charge(tx, &RESET_MAILS.per(email))?;
    let mail = mail_codes::issue(tx, &account, Purpose::ResetPassword, None)?;
    outbox::queue(tx, &mail)?;
    let address = Subject::address_of(&account);
    audit::record_about(tx, account.id, Action::PasswordResetRequested, "", address)
}

/// An owner whose address an intruder has replaced asks for a reset at the old one.
fn offer_undo(tx: &mut Transaction, email: &Email) -> Result<()> {
    let kept = store::undo_links::kept_among(tx.db, &[email.to_string()], tx.now)?;
    let Some(&(_, id)) = kept.first() else {
        return Ok(());
    };
    let account = tx.lock_account(id)?;
    limits::charge(tx, &RESET_MAILS.per(email))?;
    undo_links::send_again(tx, &account, email)
}

//! Resetting and changing the main password, and asking for it again.

use std::time::Duration;

use pds_crypto::PasswordHash;
use pds_mail::Letter;
use pds_store::accounts;
use pds_types::{Email, Password, Purpose};
use secrecy::SecretString;

use crate::credentials::password_rules::{OwnNames, validate};
use crate::foundation::audit::Action;
use crate::foundation::limits::{PASSWORD_CHANGES, PASSWORD_RESETS, RESET_MAILS, RESET_REQUESTS};
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Origin, Result};

/// Every reset request takes this long, which hides the transaction that only a known address has.
const RESET_REQUEST_TIME: Duration = Duration::from_millis(100);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AppPasswordsAfterReset {
    Kept,
    Revoked,
}

use crate::credentials::main_password::Reauthenticated;

use_cases!(Passwords, passwords);

impl Passwords<'_> {
    /// Answers alike, and in the same time, whether or not the address is known and whether or not mail works.
    pub async fn request_reset(self, origin: &Origin, email: Email) -> Result<()> {
        self.charge(origin, [RESET_REQUESTS.per(origin.network())])
            .await?;
        let answer_time = tokio::time::sleep(RESET_REQUEST_TIME);
        let queued = self.transaction(origin, move |tx| {
            let Some(found) = accounts::find(tx.db, &email.clone().into())? else {
                return Ok(());
            };
            let account = tx.lock_account(found.id)?;
            if account.email.as_ref() != Some(&email) {
                return Ok(());
            }
            tx.charge(&RESET_MAILS.per(&email))?;
            let mail = tx.issue(&account, Purpose::ResetPassword, None)?;
            tx.queue(&mail)?;
            tx.audit(account.id, Action::PasswordResetRequested, "")
        });
        match tokio::join!(queued, answer_time).0 {
            Err(Error::RateLimited(_)) => Ok(()),
            other => other,
        }
    }

    /// Sets the password of whichever account the token belongs to, and ends all of its sessions.
    pub async fn reset(
        self,
        origin: &Origin,
        token: SecretString,
        password: Password,
        app_passwords: AppPasswordsAfterReset,
    ) -> Result<()> {
        const PURPOSE: Purpose = Purpose::ResetPassword;
        self.charge(origin, [PASSWORD_RESETS.per(origin.network())])
            .await?;
        let account = crate::credentials::mail_codes::find_owner(&self, PURPOSE, &token)
            .await?
            .ok_or(Error::InvalidCode)?;
        let password = validate(&self.config, password, OwnNames::of(&account))?;
        let hash = self.hasher.hash(password.into()).await?;
        self.transaction(origin, move |tx| {
            let mut account = tx.lock_account(account.id)?;
            tx.redeem(&account, PURPOSE, &token)?;
            if app_passwords == AppPasswordsAfterReset::Revoked {
                tx.revoke_app_passwords(&account)?;
            }
            tx.recover(&mut account, &hash, "reset by mail")
        })
        .await
    }

    /// Ends every session but the caller's.
    pub async fn change(self, owner: &Reauthenticated, new: Password) -> Result<()> {
        let new = validate(&self.config, new, OwnNames::of(&owner.caller().account))?;
        self.charge(
            &owner.caller().origin,
            [PASSWORD_CHANGES.of_caller(owner.caller())],
        )
        .await?;
        let hash = self.hasher.hash(new.into()).await?;
        let keep = owner.caller().session_id().map(str::to_owned);
        self.transaction_reauthenticated(owner, move |tx, mut account| {
            // A change voids the reset code in the owner's inbox. If a thief made it, the owner needs another.
            if let Some(email) = &account.email {
                tx.refund(&RESET_MAILS.per(email))?;
            }
            tx.set_password(&mut account, &hash, keep.as_deref(), "")
        })
        .await
    }

    /// Checks a signed-in caller's main password. Their session gains nothing by it, as someone may have a copy.
    pub async fn reauthenticate(
        self,
        caller: &Caller,
        password: Password,
    ) -> Result<Reauthenticated> {
        Reauthenticated::verify(&self, &self.hasher, caller, password).await
    }
}

impl Transaction<'_, '_> {
    /// Sets the password for someone whom their inbox or an admin vouches for, and clears their way to logging in with it.
    pub fn recover(&mut self, account: &mut Account, hash: &PasswordHash, how: &str) -> Result<()> {
        self.set_password(account, hash, None, how)?;
        self.give_fresh_start(account)?;
        self.remember_address(account)
    }

    /// Ends every session but `keep`, voids mailed tokens, and tells the owner.
    pub fn set_password(
        &mut self,
        account: &mut Account,
        hash: &PasswordHash,
        keep: Option<&str>,
        how: &str,
    ) -> Result<()> {
        account.password_version += 1;
        self.save_account(account)?;
        accounts::set_password_hash(self.db, account.id, Some(hash.as_stored()))?;
        self.end_sessions(account, keep)?;
        self.void_all_tokens(account)?;
        self.cancel_deletion(account)?;
        self.notify(account, &Letter::PasswordChanged)?;
        self.audit(account.id, Action::PasswordChanged, how)
    }
}

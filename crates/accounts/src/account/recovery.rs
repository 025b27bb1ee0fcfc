//! Getting an account back after a forgotten password or a stolen credential.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::{Hasher, PasswordHash, mail_token};
use pds_store as store;
use pds_types::{DAY, Email, Identifier, Password, Purpose};
use secrecy::{ExposeSecret, SecretString};

use super::passwords;
use crate::credentials::ending::Ending;
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::recovery_codes::{self, FactorCode};
use crate::credentials::{app_passwords, known_addresses, mail_codes};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_RESETS, RESET_MAILS, RESET_REQUESTS};
use crate::foundation::transaction::Transaction;
use crate::foundation::{outbox, single_use};
use crate::sessions::revocation;
use crate::{Account, Caller, Error, Origin, Result};

/// Every reset request takes this long, which hides the work that only a known address causes.
const RESET_REQUEST_TIME: Duration = Duration::from_millis(100);
/// Without a bound, someone with the inbox could reset their way to any number of guesses at the
/// second factor.
const LIMITS_CLEARED_EVERY: Duration = DAY.saturating_mul(7);

pub struct PasswordReset {
    /// From the mail.
    pub code: SecretString,
    /// Needed if the account has turned its password off.
    pub recovery_code: Option<SecretString>,
    pub password: Password,
    pub keeps_app_passwords: bool,
    pub keeps_passkeys: bool,
}

pub struct Recovery<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl Recovery<'_> {
    /// Answers alike, and in the same time, whether or not the address is known or mail works.
    pub async fn request_reset(&self, origin: &Origin, email: Email) -> Result<()> {
        let charges = [RESET_REQUESTS.per(origin.network())];
        limits::charge_up_front(self.context, origin, charges).await?;

        let answer_time = tokio::time::sleep(RESET_REQUEST_TIME);
        let queued = self
            .context
            .transaction(origin, move |tx| queue_reset_mail(tx, &email));
        let (queued, ()) = tokio::join!(queued, answer_time);
        match queued {
            Err(Error::RateLimited(_)) => Ok(()),
            other => other,
        }
    }

    /// Whether a reset with this token will take a recovery code. It does not answer for a short
    /// code, as no limit on guessing applies here.
    pub async fn needs_recovery_code(&self, token: &SecretString) -> Result<bool> {
        if !mail_token::is_long(token.expose_secret()) {
            return Ok(false);
        }
        let owner = mail_codes::find_owner(self.context, Purpose::ResetPassword, token).await?;
        Ok(owner.is_some_and(|account| account.passwordless))
    }

    /// Sets the password of whichever account the code belongs to, and ends all of its sessions.
    pub async fn reset_password(&self, origin: &Origin, reset: PasswordReset) -> Result<()> {
        let PasswordReset {
            code,
            recovery_code,
            password,
            keeps_app_passwords,
            keeps_passkeys,
        } = reset;
        let charges = [PASSWORD_RESETS.per(origin.network())];
        limits::charge_up_front(self.context, origin, charges).await?;

        let account = mail_codes::find_owner(self.context, Purpose::ResetPassword, &code)
            .await?
            .ok_or(Error::InvalidCode)?;
        let names = OwnNames::of(&account);
        let password = password_rules::validate(&self.context.config, password, names)?;
        let recovery_code = FactorCode::look_up_if_given(
            self.context,
            self.hasher,
            origin,
            &account,
            recovery_code,
        )
        .await?;
        let hash = self.hasher.hash(password.into()).await?;
        self.context
            .transaction(origin, move |tx| {
                let mut account = tx.lock_account(account.id)?;
                if account.passwordless {
                    recovery_codes::require(tx, &account, recovery_code)?;
                }
                mail_codes::redeem(tx, &account, Purpose::ResetPassword, &code)?;
                let ending = Ending::Reset {
                    keeps_app_passwords,
                    keeps_passkeys,
                };
                restore_access(tx, &mut account, ending, &hash, "reset by mail")
            })
            .await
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
        return Ok(());
    };
    let account = tx.lock_account(found.id)?;
    if account.email.as_ref() != Some(email) {
        return Ok(());
    }
    limits::charge(tx, &RESET_MAILS.per(email))?;
    let mail = mail_codes::issue(tx, &account, Purpose::ResetPassword, None)?;
    outbox::queue(tx, &mail)?;
    audit::record(tx, account.id, Action::PasswordResetRequested, "")
}

/// Sets the password for someone whom their inbox or an admin vouches for, and gives them back
/// whatever limits an intruder has used up.
pub(super) fn restore_access(
    tx: &mut Transaction,
    account: &mut Account,
    ending: Ending,
    hash: &PasswordHash,
    how: &str,
) -> Result<()> {
    ending.apply(tx, account)?;
    passwords::set(tx, account, hash, how)?;
    if let Some(inbox) = &account.email {
        let name = format!("{} {inbox}", account.did);
        if single_use::is_first_use(tx, "fresh start", &name, tx.now + LIMITS_CLEARED_EVERY)? {
            limits::clear_for_owner(tx, account)?;
        }
    }
    known_addresses::remember(tx, account)
}

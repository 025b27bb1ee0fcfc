//! Resetting and changing the main password, and asking for it again.

use std::time::Duration;

use pds_crypto::PasswordHash;
use pds_mail::Letter;
use pds_store::{accounts, email_tokens, sessions};
use pds_types::{Email, NewPassword, Password, Purpose};
use secrecy::{ExposeSecret, SecretString};

use crate::audit::Action;
use crate::email_tokens::is_redeemed_by;
use crate::limits::{PASSWORD_CHECKS, PASSWORD_RESETS, RESET_MAILS, RESET_REQUESTS};
use crate::login::parse_stored;
use crate::work::Work;
use crate::{Account, Caller, Error, Origin, Result};

/// Every reset request takes this long, which hides the transaction that only a known address has.
const RESET_REQUEST_TIME: Duration = Duration::from_millis(100);

pub(crate) fn validate(password: Password) -> Result<NewPassword> {
    password.try_into().map_err(Error::InvalidPassword)
}

use_cases!(Passwords, passwords);

impl Passwords<'_> {
    /// Answers alike, and in the same time, whether or not the address is known and whether or not mail works.
    pub async fn request_reset(self, origin: &Origin, email: Email) -> Result<()> {
        self.charge(origin, [RESET_REQUESTS.per(origin.network())]).await?;
        let answer_time = tokio::time::sleep(RESET_REQUEST_TIME);
        let queued = self.transact(origin, move |work| {
            let Some(found) = accounts::find(work.tx, &email.clone().into())? else { return Ok(()) };
            let account = work.lock(found.id)?;
            if account.email.as_ref() != Some(&email) {
                return Ok(());
            }
            work.charge(&RESET_MAILS.per(&email))?;
            let mail = work.issue(&account, Purpose::ResetPassword, None)?;
            work.queue(&mail)?;
            work.audit(account.id, Action::PasswordResetRequested, "")
        });
        match tokio::join!(queued, answer_time).0 {
            Err(Error::RateLimited(_)) => Ok(()),
            other => other,
        }
    }

    /// Sets the password of whichever account the token belongs to, and ends all of its sessions.
    pub async fn reset(self, origin: &Origin, token: SecretString, password: Password) -> Result<()> {
        const PURPOSE: Purpose = Purpose::ResetPassword;
        self.charge(origin, [PASSWORD_RESETS.per(origin.network())]).await?;
        let password = validate(password)?;
        let (digest, now) = (self.code_digest(PURPOSE, &token), self.now());
        let find = move |db: &mut _| {
            Ok(email_tokens::by_digest(db, &digest)?.filter(|row| is_redeemed_by(row, &digest, now)))
        };
        let row = self.store.read(find).await?.ok_or(Error::InvalidCode(PURPOSE))?;
        let hash = self.hasher.hash(password.into()).await?;
        self.transact(origin, move |work| {
            let mut account = work.lock(row.account_id)?;
            work.redeem(&account, PURPOSE, &token)?;
            work.set_password(&mut account, &hash, None, "reset by mail")
        })
        .await
    }

    /// Ends every session but the caller's.
    pub async fn change(self, caller: &Caller, current: Password, new: Password) -> Result<()> {
        let new = validate(new)?;
        // Checked first, so that a wrong guess costs one hash and not two.
        let version = self.with_password(caller, current, |_, account| Ok(account.password_version)).await?;
        let (hash, keep) = (self.hasher.hash(new.into()).await?, caller.session_id().map(str::to_owned));
        self.transact_as(caller, move |work, mut account| {
            if account.password_version != version {
                return Err(Error::BadCredentials);
            }
            work.set_password(&mut account, &hash, keep.as_deref(), "")
        })
        .await
    }

    /// Checks the main password of a caller, and then runs `steps` unless it has changed in the meantime.
    pub(crate) async fn with_password<T: Send + 'static>(
        self,
        caller: &Caller,
        password: Password,
        steps: impl FnOnce(&mut Work, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let Account { id, password_version, .. } = caller.account;
        self.charge(
            &caller.origin,
            [PASSWORD_CHECKS.per(caller.origin.network()), PASSWORD_CHECKS.per(caller.did())],
        )
        .await?;
        let stored = self.store.read(move |db| accounts::password_hash(db, id)).await?;
        let hashes =
            stored.iter().map(|stored| parse_stored(stored.expose_secret())).collect::<Result<_>>()?;
        let matched = self.hasher.position(hashes, password).await?.is_some();
        let session = caller.session_id().unwrap_or_default().to_owned();
        self.transact_as(caller, move |work, account| {
            if !matched || account.password_version != password_version {
                work.audit(id, Action::LoginFailed, "wrong password while signed in")?;
                return work.commit_and_refuse(Error::BadCredentials);
            }
            sessions::set_authenticated(work.tx, &session, work.now)?;
            steps(work, account)
        })
        .await
    }
}

impl Work<'_, '_> {
    /// Ends every session but `keep`, voids mailed tokens, and tells the owner.
    pub fn set_password(
        &mut self,
        account: &mut Account,
        hash: &PasswordHash,
        keep: Option<&str>,
        how: &str,
    ) -> Result<()> {
        account.password_version += 1;
        self.save(account)?;
        accounts::set_password_hash(self.tx, account.id, Some(hash.as_stored()))?;
        self.end_sessions(account, keep)?;
        self.void_all_tokens(account)?;
        self.cancel_deletion(account)?;
        self.notify(account, &Letter::PasswordChanged)?;
        self.audit(account.id, Action::PasswordChanged, how)
    }
}

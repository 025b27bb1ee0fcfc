//! Mailed tokens: one row for each account and purpose, redeemed once by its short code or its long token.

use pds_crypto::{mail_token, secrets_match};
use pds_mail::Letter;
use pds_store::email_tokens::{self, EmailToken};
use pds_store::outbox::{self, QueuedMail};
use pds_types::{Email, Purpose, Timestamp};
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::limits::{Budget, MAILS, MAILS_DAILY};
use crate::foundation::transaction::Transaction;
use crate::{Account, Accounts, Caller, Error, Result};

const MAX_WRONG_GUESSES: i64 = 5;

pub(crate) fn is_redeemed_by(row: &EmailToken, digest: &str, now: Timestamp) -> bool {
    let by_token = secrets_match(digest, &row.token_digest) && now < row.expires_at;
    let code_stands = now < row.code_expires_at && row.wrong_guesses < MAX_WRONG_GUESSES;
    by_token || (secrets_match(digest, &row.code_digest) && code_stands)
}

impl Accounts {
    /// Mails a code to the caller's address and waits for the first attempt.
    pub(crate) async fn mail_code(&self, caller: &Caller, purpose: Purpose) -> Result<()> {
        let budget = caller.budget();
        let mail = self
            .transaction_as(caller, move |tx, account| {
                tx.issue_for_owner(&account, budget, purpose, None)
            })
            .await?;
        self.mail_sender.send(mail).await
    }

    pub(crate) fn code_digest(&self, purpose: Purpose, typed: &SecretString) -> String {
        mail_token::digest(&self.keys.vault, purpose, typed.expose_secret())
    }
}

impl Transaction<'_, '_> {
    /// Issues a token within the account's mail limits. The caller makes the first attempt to send it.
    pub fn issue_for_owner(
        &mut self,
        account: &Account,
        budget: Budget,
        purpose: Purpose,
        new_email: Option<Email>,
    ) -> Result<QueuedMail> {
        if matches!(purpose, Purpose::DeleteAccount | Purpose::PlcOperation) {
            self.check_not_on_hold(account)?;
        }
        self.charge_mail(account, budget)?;
        let mail = self.issue(account, purpose, new_email)?;
        self.queue_claimed(mail)
    }

    pub fn charge_mail(&mut self, account: &Account, budget: Budget) -> Result<()> {
        self.charge(&MAILS.of(account, budget))?;
        self.charge(&MAILS_DAILY.of(account, budget))?;
        Ok(())
    }

    /// Replaces the account's token of this purpose, and returns the mail to queue.
    /// It goes to `new_email` if there is one, which the token then proves.
    pub fn issue(
        &mut self,
        account: &Account,
        purpose: Purpose,
        new_email: Option<Email>,
    ) -> Result<QueuedMail> {
        self.void(account, purpose)?;
        let (code, token) = (mail_token::short_code(), mail_token::long_token());
        let row = EmailToken {
            account_id: account.id,
            purpose,
            token_digest: self.service.code_digest(purpose, &token),
            code_digest: self.service.code_digest(purpose, &code),
            expires_at: self.now + purpose.token_life(),
            code_expires_at: self.now + Purpose::CODE_LIFE,
            wrong_guesses: 0,
            new_email,
        };
        email_tokens::insert(self.db, &row)?;
        let to = row
            .new_email
            .as_ref()
            .or(account.email.as_ref())
            .ok_or(Error::Inactive(account.status))?;
        let mail = self.compose(
            account,
            to,
            &Letter::Code {
                purpose,
                code,
                token,
            },
        )?;
        Ok(QueuedMail {
            purpose: Some(purpose),
            expires_at: row.expires_at,
            ..mail
        })
    }

    /// Spends the token; if the use case then refuses, the rollback restores it.
    /// A wrong guess is counted and committed, so call this before changing anything else.
    pub fn redeem(
        &mut self,
        account: &Account,
        purpose: Purpose,
        typed: &SecretString,
    ) -> Result<EmailToken> {
        match self.try_redeem(account, purpose, typed)? {
            Some(row) => Ok(row),
            None if purpose == Purpose::ConfirmEmail
                && mail_token::is_long(typed.expose_secret()) =>
            {
                self.commit_and_refuse(Error::InvalidConfirmationToken)
            }
            None => self.commit_and_refuse(Error::InvalidCode),
        }
    }

    /// Spends the token, or counts a wrong guess.
    pub fn try_redeem(
        &mut self,
        account: &Account,
        purpose: Purpose,
        typed: &SecretString,
    ) -> Result<Option<EmailToken>> {
        let digest = self.service.code_digest(purpose, typed);
        let row = email_tokens::get(self.db, account.id, purpose)?;
        let Some(row) = row.filter(|row| is_redeemed_by(row, &digest, self.now)) else {
            email_tokens::count_wrong_guess(self.db, account.id, purpose)?;
            return Ok(None);
        };
        self.void(account, purpose)?;
        Ok(Some(row))
    }

    pub fn void_all_tokens(&mut self, account: &Account) -> Result<()> {
        Purpose::ALL
            .iter()
            .try_for_each(|&purpose| self.void(account, purpose))
    }

    /// Also stops the retries of its mail.
    fn void(&mut self, account: &Account, purpose: Purpose) -> Result<()> {
        email_tokens::delete(self.db, account.id, purpose)?;
        Ok(outbox::delete_for_token(self.db, account.id, purpose)?)
    }
}

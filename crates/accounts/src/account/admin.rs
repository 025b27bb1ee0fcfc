//! What an admin or the operator may do to someone else's account. Status and handles are with their own kind.

use pds_mail::Letter;
use pds_store::{accounts, app_passwords};
use pds_types::{Email, Identifier, Password, text};

use crate::account::email::Approver;
use crate::credentials::password_rules::{self, OwnNames};
use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Origin, Result};

/// Queued together, so that they share a commit.
const SIGN_OUTS_AT_ONCE: i64 = 64;

use crate::sessions::admin_caller::AdminCaller;

use_cases!(Admin, admin);

impl Admin<'_> {
    /// The named account, if it is within the admin's reach. To a lesser admin, one that is not looks like none at all.
    pub async fn target(self, admin: &AdminCaller, name: impl Into<Identifier>) -> Result<Account> {
        admin.check_target(self.find(name).await?)
    }

    /// A page of accounts, oldest first or else those whose email address starts with `email`, and the next cursor.
    pub async fn search(
        self,
        email: Option<&str>,
        cursor: Option<String>,
        limit: i64,
    ) -> Result<(Vec<Account>, Option<String>)> {
        let prefix = email
            .map(text::normalize)
            .filter(|prefix| !prefix.is_empty());
        let by_email = prefix.is_some();
        let page = match prefix {
            Some(prefix) => {
                let after = cursor.unwrap_or_default();
                self.store
                    .read_many(move |db| accounts::page_by_email(db, &prefix, &after, limit))
                    .await?
            }
            None => {
                let after = cursor
                    .map_or(Ok(0), |cursor| cursor.parse())
                    .map_err(|_| Error::bad_cursor())?;
                self.store
                    .read_many(move |db| accounts::page(db, after, limit))
                    .await?
            }
        };
        let position = |last: &Account| {
            last.email
                .as_ref()
                .filter(|_| by_email)
                .map_or(last.id.to_string(), Email::to_string)
        };
        let next = page.get(limit as usize - 1).map(position);
        Ok((page, next))
    }

    pub async fn set_email(self, admin: &Origin, account: &Account, email: Email) -> Result<()> {
        self.transaction_on(admin, account, |tx, mut account| {
            tx.set_email(&mut account, email, Approver::Admin)
        })
        .await
    }

    pub async fn set_password(
        self,
        admin: &Origin,
        account: &Account,
        password: Password,
    ) -> Result<()> {
        let password = password_rules::validate(&self.config, password, OwnNames::of(account))?;
        let hash = self.hasher.hash(password.into()).await?;
        self.transaction_on(admin, account, move |tx, mut account| {
            tx.recover(&mut account, &hash, "")
        })
        .await
    }

    /// Returns how many there were.
    pub async fn end_sessions(self, admin: &Origin, account: &Account) -> Result<usize> {
        self.transaction_on(admin, account, |tx, mut account| {
            tx.audit(account.id, Action::SessionsRevoked, "all")?;
            tx.end_sessions(&mut account, None)
        })
        .await
    }

    /// Signs everyone out, an account to a transaction so that the service goes on. Returns how many sessions ended.
    pub async fn end_all_sessions(self, admin: &Origin) -> Result<usize> {
        let mut ended = 0;
        let mut after = 0;
        loop {
            let page = self
                .store
                .read_many(move |db| accounts::page(db, after, SIGN_OUTS_AT_ONCE))
                .await?;
            let Some(last) = page.last() else { break };
            after = last.id;
            let sign_out = |Account { id, .. }| {
                self.transaction(admin, move |tx| {
                    let mut account = tx.lock_account(id)?;
                    tx.end_sessions(&mut account, None)
                })
            };
            for transaction in page.into_iter().map(sign_out).collect::<Vec<_>>() {
                ended += transaction.await?;
            }
        }
        self.transaction(admin, |tx| {
            tx.audit(None, Action::SessionsRevoked, "of every account")
        })
        .await?;
        Ok(ended)
    }

    /// Returns how many there were.
    pub async fn revoke_app_passwords(self, admin: &Origin, account: &Account) -> Result<usize> {
        self.transaction_on(admin, account, |tx, account| {
            tx.revoke_app_passwords(&account)
        })
        .await
    }

    /// For a stolen account: nothing lets anyone in until its password is reset.
    pub async fn revoke_credentials(self, admin: &Origin, account: &Account) -> Result<()> {
        self.transaction_on(admin, account, |tx, mut account| {
            account.password_version += 1;
            tx.save_account(&account)?;
            accounts::set_password_hash(tx.db, account.id, None)?;
            tx.end_sessions(&mut account, None)?;
            app_passwords::delete_all(tx.db, account.id)?;
            tx.void_all_tokens(&account)?;
            tx.audit(account.id, Action::CredentialsRevoked, "")
        })
        .await
    }

    /// Waits for the first attempt to send it.
    pub async fn send_mail(
        self,
        admin: &Origin,
        account: &Account,
        subject: Option<String>,
        content: String,
    ) -> Result<()> {
        let queue = |tx: &mut Transaction, account: Account| {
            let to = account
                .email
                .as_ref()
                .ok_or(Error::Inactive(account.status))?;
            tx.audit(
                account.id,
                Action::MailSent,
                subject.as_deref().unwrap_or_default(),
            )?;
            let mail = tx.compose(&account, to, &Letter::FromAdmin { subject, content })?;
            tx.queue_claimed(mail)
        };
        self.mail_sender
            .send(self.transaction_on(admin, account, queue).await?)
            .await
    }
}

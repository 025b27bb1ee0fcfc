//! What an admin or the operator may do to someone else's account. Its status and handle are
//! changed in their own modules.

pub mod access;
pub mod bulk;
pub mod operators;
pub mod search;

use std::sync::Arc;

use pds_crypto::Hasher;
use pds_i18n::message;
use pds_mail::{Change, Letter};
use pds_store as store;
use pds_types::{Email, Identifier, Password, Timestamp, text};

use super::email::email_change::{self, Approver};
use super::passwords;
use crate::credentials::ending::Ending;
use crate::credentials::history::History;
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::{app_passwords, main_password};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::mail_sender::MailSender;
use crate::foundation::{outbox, paging};
use crate::sessions::admin_caller::AdminCaller;
use crate::sessions::revocation;
use crate::{Account, Error, RequestContext, Result};

/// Queued together, so that they share a commit.
const SIGN_OUTS_AT_ONCE: i64 = 64;

pub struct WaitingMail {
    pub account: Account,
    pub attempts: i64,
    pub due_at: Timestamp,
}

pub struct Admin<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
    pub(crate) mail_sender: &'a MailSender,
}

impl Admin<'_> {
    /// The named account, if it is this admin's to touch.
    pub async fn target(
        &self,
        admin: &AdminCaller,
        name: impl Into<Identifier>,
    ) -> Result<Account> {
        admin.check_target(self.context.find_account(name).await?)
    }

    /// A page of accounts and the cursor of the next. With `email`, those whose address starts so;
    /// without, all of them, oldest first.
    pub async fn search(
        &self,
        email: Option<&str>,
        cursor: Option<String>,
        limit: i64,
    ) -> Result<(Vec<Account>, Option<String>)> {
        let prefix = email.map(text::normalize).unwrap_or_default();
        if prefix.is_empty() {
            let after = cursor.map_or(Ok(0), |cursor| cursor.parse());
            let after = after.map_err(|_| Error::bad_cursor())?;
            let page = self.page_after(after, limit).await?;
            let next = paging::last_if_full(&page, limit).map(|last| last.id.to_string());
            return Ok((page, next));
        }
        let after = cursor.unwrap_or_default();
        let page = self
            .context
            .store
            .read_many(move |db| store::accounts::page_by_email(db, &prefix, &after, limit))
            .await?;
        let last_address = paging::last_if_full(&page, limit).and_then(|last| last.email.as_ref());
        let next = last_address.map(Email::to_string);
        Ok((page, next))
    }

    async fn page_after(&self, id: i64, limit: i64) -> Result<Vec<Account>> {
        let page = self
            .context
            .store
            .read_many(move |db| store::accounts::page(db, id, limit))
            .await?;
        Ok(page)
    }

    /// What is next to be sent, without what it says.
    pub async fn waiting_mail(&self, limit: i64) -> Result<Vec<WaitingMail>> {
        let waiting = self.context.store.read_many(move |db| {
            let mut waiting = Vec::new();
            for mail in store::outbox::next_up(db, limit)? {
                waiting.extend(store::accounts::get(db, mail.account_id)?.map(|account| {
                    WaitingMail {
                        account,
                        attempts: mail.attempts,
                        due_at: mail.due_at,
                    }
                }));
            }
            Ok(waiting)
        });
        Ok(waiting.await?)
    }

    pub async fn set_email(
        &self,
        admin: &RequestContext,
        account: &Account,
        email: Email,
    ) -> Result<()> {
        self.context
            .transaction_on(admin, account, |tx, mut account| {
                email_change::apply(tx, &mut account, email, Approver::Admin, None)
            })
            .await
    }

    /// The admin names the address, as its user could swap it at any moment.
    pub async fn vouch_for_email(
        &self,
        admin: &RequestContext,
        account: &Account,
        email: Email,
    ) -> Result<()> {
        self.context
            .transaction_on(admin, account, move |tx, mut account| {
                if account.email != Some(email) {
                    return Err(Error::Refused(message!("error-not-its-address")));
                }
                match account.email_confirmed() {
                    true => Ok(()),
                    false => email_change::confirm(tx, &mut account, "by an operator"),
                }
            })
            .await
    }

    /// The address that the account has lately given up, which may have been an intruder's doing.
    pub async fn replaced_address(&self, account: &Account) -> Result<Option<Email>> {
        let (id, now) = (account.id, self.context.now());
        let history = self.context.store.read(move |db| History::of(db, id, now));
        let first = history.await?.first_address().cloned();
        Ok(first.filter(|first| Some(first) != account.email.as_ref()))
    }

    /// Also ends every session and removes every passkey.
    pub async fn set_password(
        &self,
        admin: &RequestContext,
        account: &Account,
        password: Password,
        keeps_app_passwords: bool,
    ) -> Result<()> {
        let names = OwnNames::of(account);
        let password = password_rules::validate(&self.context.config, password, names)?;
        let hash = self.hasher.hash(password.into()).await?;
        self.context
            .transaction_on(admin, account, move |tx, mut account| {
                let ending = Ending::OperatorReset {
                    keeps_app_passwords,
                };
                passwords::restore_access(
                    tx,
                    &mut account,
                    ending,
                    &hash,
                    "",
                    Change::Password.into(),
                )
            })
            .await
    }

    /// Returns how many there were.
    pub async fn end_sessions(&self, admin: &RequestContext, account: &Account) -> Result<usize> {
        self.context
            .transaction_on(admin, account, |tx, mut account| {
                audit::record(tx, account.id, Action::SessionsRevoked, "all")?;
                revocation::end_all(tx, &mut account, None)
            })
            .await
    }

    /// Signs everyone out, an account to a transaction so that the service goes on. Returns how
    /// many sessions ended.
    pub async fn end_all_sessions(&self, admin: &RequestContext) -> Result<usize> {
        let mut ended = 0;
        let mut after = 0;
        loop {
            let page = self.page_after(after, SIGN_OUTS_AT_ONCE).await?;
            let Some(last) = page.last() else { break };
            after = last.id;

            let mut queued = Vec::new();
            for Account { id, .. } in page {
                queued.push(self.context.transaction(admin, move |tx| {
                    let mut account = tx.lock_account(id)?;
                    revocation::end_all(tx, &mut account, None)
                }));
            }
            for transaction in queued {
                ended += transaction.await?;
            }
        }
        self.context
            .transaction(admin, |tx| {
                audit::record(tx, None, Action::SessionsRevoked, "of every account")
            })
            .await?;
        Ok(ended)
    }

    /// Returns how many there were.
    pub async fn revoke_app_passwords(
        &self,
        admin: &RequestContext,
        account: &Account,
    ) -> Result<usize> {
        self.context
            .transaction_on(admin, account, |tx, account| {
                app_passwords::revoke_all(tx, &account)
            })
            .await
    }

    /// For a stolen account: nothing lets anyone in until its password is reset.
    pub async fn revoke_credentials(
        &self,
        admin: &RequestContext,
        account: &Account,
    ) -> Result<()> {
        self.context
            .transaction_on(admin, account, |tx, mut account| {
                main_password::replace(tx, &mut account, None)?;
                Ending::LockOut.apply(tx, &mut account)?;
                audit::record(tx, account.id, Action::CredentialsRevoked, "")
            })
            .await
    }

    /// Waits for the first attempt to send it.
    pub async fn send_mail(
        &self,
        admin: &RequestContext,
        account: &Account,
        subject: Option<String>,
        content: String,
    ) -> Result<()> {
        let mail = self
            .context
            .transaction_on(admin, account, |tx, account| {
                let to = account
                    .email
                    .as_ref()
                    .ok_or(Error::Inactive(account.status))?;
                let detail = subject.as_deref().unwrap_or_default();
                audit::record(tx, account.id, Action::MailSent, detail)?;
                let letter = Letter::FromAdmin { subject, content };
                let mail = outbox::compose(tx, &account, to, &letter)?;
                outbox::queue_claimed(tx, mail)
            })
            .await?;
        self.mail_sender.send(mail).await
    }
}

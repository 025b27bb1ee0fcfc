//! Mail waits here, encrypted, from the commit that causes it until a backend has taken it.

use std::time::Duration;

use pds_crypto::{Vault, random};
use pds_i18n::Language;
use pds_mail::{Letter, OutgoingMail};
use pds_store as store;
use pds_store::outbox::QueuedMail;
use pds_types::{DAY, Email};
use secrecy::ExposeSecret;

use super::transaction::Transaction;
use crate::{Account, Error, Result};

/// Longer than any send, so that only a crash lets another sender take a claimed mail.
pub(super) const LEASE: Duration = Duration::from_secs(40);
const NOTICE_LIFETIME: Duration = DAY;

/// Queues a mail without a code to the account's address.
pub(crate) fn notify(tx: &mut Transaction, account: &Account, letter: &Letter) -> Result<()> {
    let Some(to) = &account.email else {
        return Ok(());
    };
    let mail = compose(tx, account, to, letter)?;
    queue(tx, &mail)
}

pub(crate) fn compose(
    tx: &Transaction,
    account: &Account,
    to: &Email,
    letter: &Letter,
) -> Result<QueuedMail> {
    let language = account.language.as_deref().and_then(Language::named);
    let message = tx
        .config
        .letterhead
        .compose(
            letter,
            to,
            &account.shown_handle(),
            language.unwrap_or_default(),
        )
        .map_err(Error::internal)?;
    let plain = serde_json::to_vec(&message).map_err(Error::internal)?;
    let id = random::id();
    // A mail with an undo link is worth sending for as long as the link works.
    let expires_at = letter
        .undo_offer()
        .map_or(tx.now + NOTICE_LIFETIME, |offer| offer.expires_at);
    Ok(QueuedMail {
        sealed_message: tx.keys.vault.seal(&seal_context(&id), &plain)?,
        id,
        account_id: account.id,
        purpose: None,
        attempts: 0,
        due_at: tx.now,
        expires_at,
    })
}

/// Leaves the mail to the background sender.
pub(crate) fn queue(tx: &mut Transaction, mail: &QueuedMail) -> Result<()> {
    tx.effects.wake_mail_sender = true;
    Ok(store::outbox::insert(tx.db, mail)?)
}

/// Queues the mail as claimed already, for a use case that will pass it to `MailSender::send`.
pub(crate) fn queue_claimed(tx: &mut Transaction, mail: QueuedMail) -> Result<QueuedMail> {
    let mail = QueuedMail {
        attempts: 1,
        due_at: tx.now + LEASE,
        ..mail
    };
    store::outbox::insert(tx.db, &mail)?;
    Ok(mail)
}

pub(super) fn decrypt(vault: &Vault, mail: &QueuedMail) -> Option<OutgoingMail> {
    let plain = vault
        .open(&seal_context(&mail.id), &mail.sealed_message)
        .ok()?;
    serde_json::from_slice(plain.expose_secret()).ok()
}

pub(crate) fn seal_context(id: &str) -> String {
    format!("mail {id}")
}

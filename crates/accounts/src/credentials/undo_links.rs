//! The "this was not me" link in the mail about a change. `account::rollback` says what it does.

use std::time::Duration;

use pds_crypto::mail_token;
use pds_mail::{Change, Letter, UndoOffer};
use pds_store as store;
use pds_store::undo_links::{RestorePoint, UndoLink};
use pds_types::{DAY, Email};
use secrecy::{ExposeSecret, SecretString};

use super::history::History;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Error, Keys, Result};

const LINK_LIFETIME: Duration = DAY.saturating_mul(7);

/// Tells the owner of a change, with a link if a user made it. Call it before making the change.
pub(crate) fn announce(tx: &mut Transaction, account: &Account, change: Change) -> Result<()> {
    match draft(tx, account)? {
        Some(link) => send(tx, account, link, change),
        None => outbox::notify(tx, account, &change.into()),
    }
}

/// A link to the account as it is now. `None` unless a user is asking.
pub(crate) fn draft(tx: &mut Transaction, account: &Account) -> Result<Option<UndoLink>> {
    let (Actor::User, Some(email)) = (tx.requester.actor, &account.email) else {
        return Ok(None);
    };
    Ok(Some(UndoLink {
        account_id: account.id,
        token_digest: String::new(),
        email: email.clone(),
        email_confirmed_at: account.email_confirmed_at,
        email_factor: account.email_factor,
        holds_account: false,
        expires_at: tx.now + LINK_LIFETIME,
        kept_until: tx.now + LINK_LIFETIME,
        point: RestorePoint {
            handle: account.handle.clone(),
            passwordless: account.passwordless,
            authenticator_id: store::totp::active(tx.db, account.id)?.map(|row| row.id),
            recovery_codes: store::recovery_codes::list(tx.db, account.id)?.join(" "),
        },
    }))
}

pub(crate) fn send(
    tx: &mut Transaction,
    account: &Account,
    link: UndoLink,
    change: Change,
) -> Result<()> {
    store_and_mail(tx, account, link, |offer| Letter::Change {
        change,
        undo: Some(offer),
    })
}

/// Mails an address that the account has lost a copy of its newest link, if it has a live one.
pub(crate) fn send_again(tx: &mut Transaction, account: &Account, email: &Email) -> Result<()> {
    let history = History::of(tx.db, account.id, tx.now)?;
    match history.live().find(|link| link.email == *email) {
        Some(link) => store_and_mail(tx, account, link.clone(), Letter::EmailGone),
        None => Ok(()),
    }
}

fn store_and_mail(
    tx: &mut Transaction,
    account: &Account,
    mut link: UndoLink,
    letter: impl FnOnce(UndoOffer) -> Letter,
) -> Result<()> {
    let token = mail_token::long_token();
    link.token_digest = digest(tx.keys, &token);
    store::undo_links::insert(tx.db, &link, tx.now)?;
    let expires_at = link.expires_at;
    let letter = letter(UndoOffer { token, expires_at });
    let mail = outbox::compose(tx, account, &link.email, &letter)?;
    outbox::queue(tx, &mail)
}

/// For when an inbox has shown that it has the account: any later one may be an intruder's.
pub(crate) fn cancel_those_of_later_addresses(
    tx: &mut Transaction,
    account: &Account,
) -> Result<()> {
    let Some(email) = &account.email else {
        return Ok(());
    };
    for later in History::of(tx.db, account.id, tx.now)?.addresses_after(email) {
        store::undo_links::delete_mailed_to(tx.db, account.id, later)?;
    }
    Ok(())
}

pub(crate) fn cancel_those_of_this_address(tx: &mut Transaction, account: &Account) -> Result<()> {
    match &account.email {
        Some(email) => Ok(store::undo_links::delete_mailed_to(
            tx.db, account.id, email,
        )?),
        None => Ok(()),
    }
}

/// Guards what no link could undo. Until the old address has had time to object, a code that went
/// to the new one does not show that the owner is asking.
pub(super) fn check_not_on_hold(tx: &mut Transaction, account: &Account) -> Result<()> {
    let history = History::of(tx.db, account.id, tx.now)?;
    let holds =
        |link: &&UndoLink| link.holds_account && account.email.as_ref() != Some(&link.email);
    match history.live().find(holds) {
        Some(link) => Err(Error::OnHold(link.expires_at)),
        None => Ok(()),
    }
}

pub(crate) fn digest(keys: &Keys, token: &SecretString) -> String {
    keys.vault
        .digest("undo link", &mail_token::normalize(token.expose_secret()))
}

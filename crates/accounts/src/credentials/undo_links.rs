//! The "this was not me" link in the mail about a new email address or way to sign in.
//!
//! An intruder can make such changes, and a password reset does not reverse them all. The link does: it
//! puts the account back as it was before that change, under a new password.

use std::time::Duration;

use pds_crypto::mail_token;
use pds_mail::UndoOffer;
use pds_store as store;
use pds_store::undo_links::UndoLink;
use pds_types::DAY;
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Result};

const LINK_LIFE: Duration = DAY.saturating_mul(7);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Undoable {
    /// `approved` if it took a code from the old address.
    EmailChange {
        approved: bool,
    },
    EmailFactorOn,
    AuthenticatorOn,
    NewPasskey,
    PasswordOff,
    NewRecoveryCodes,
}

/// Makes the link for the mail about a change. `account` is as it was before the change.
pub(crate) fn offer(
    tx: &mut Transaction,
    account: &Account,
    change: Undoable,
) -> Result<Option<UndoOffer>> {
    if change == Undoable::AuthenticatorOn {
        store::undo_links::note_new_authenticator(tx.db, account.id)?;
    }
    let Some(email) = &account.email else {
        return Ok(None);
    };
    // During a hold the new address may be an intruder's, which must not get a way back in.
    if current_hold(tx, account)?.is_some() {
        return Ok(None);
    }
    let token = mail_token::long_token();
    let expires_at = tx.now + LINK_LIFE;
    let link = UndoLink {
        account_id: account.id,
        token_digest: digest(tx.keys, &token),
        email: email.clone(),
        email_confirmed_at: account.email_confirmed_at,
        email_factor: account.email_factor,
        removes_authenticator: change == Undoable::AuthenticatorOn,
        holds_account: change == Undoable::EmailChange { approved: false },
        needs_recovery_code: account.passwordless,
        expires_at,
    };
    store::undo_links::insert(tx.db, &link)?;
    Ok(Some(UndoOffer { token, expires_at }))
}

/// Guards what no link could undo. Until the old address has had time to object, a code that went
/// to the new one does not show that the owner is asking.
pub(super) fn check_not_on_hold(tx: &mut Transaction, account: &Account) -> Result<()> {
    match current_hold(tx, account)? {
        Some(link) => Err(Error::OnHold(link.expires_at)),
        None => Ok(()),
    }
}

/// The link of an address that was replaced without its approval, and is not back yet.
fn current_hold(tx: &mut Transaction, account: &Account) -> Result<Option<UndoLink>> {
    let link = store::undo_links::hold_on(tx.db, account.id, tx.now)?;
    Ok(link.filter(|link| account.email.as_ref() != Some(&link.email)))
}

pub(crate) fn digest(keys: &Keys, token: &SecretString) -> String {
    keys.vault
        .digest("undo link", &mail_token::normalize(token.expose_secret()))
}

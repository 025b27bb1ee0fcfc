//! Carries out a change of address, and decides which inbox gets the link that can undo it.

use pds_mail::Change;
use pds_store as store;
use pds_store::undo_links::UndoLink;
use pds_types::{Email, Timestamp};

use super::required_confirmation;
use crate::account::handles::names;
use crate::credentials::history::History;
use crate::credentials::{mail_codes, undo_links};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

/// Who vouches for a change of address, besides the caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Approver {
    OldAddress,
    NewAddress,
    Admin,
    Nobody,
}

/// Leaves the new address unconfirmed, voids every mailed code, and tells the old address.
pub(crate) fn apply(
    tx: &mut Transaction,
    account: &mut Account,
    email: Email,
    approver: Approver,
    session: Option<&str>,
) -> Result<()> {
    // The admin has the last word on whose account it is: any earlier address may be an intruder's.
    if approver == Approver::Admin {
        store::undo_links::delete_all(tx.db, account.id)?;
        store::sessions::let_none_correct_email(tx.db, account.id)?;
    }
    if account.email.as_ref() == Some(&email) {
        return Ok(());
    }
    if approver != Approver::Admin {
        tx.config.email_domains.check(&email)?;
    }
    mail_codes::void_all(tx, account)?;

    let may_be_a_slip = approver != Approver::NewAddress
        && History::of(tx.db, account.id, tx.now)?
            .oldest_to(&email)
            .is_none();
    let corrects_until = match time_to_correct(tx, account, session)? {
        Some(until) => announce_correction(tx, account, &email).map(|()| Some(until))?,
        None => announce_change(tx, account, &email, approver)?,
    };
    store::sessions::let_none_correct_email(tx.db, account.id)?;
    if let (Some(session), Some(until), true) = (session, corrects_until, may_be_a_slip) {
        store::sessions::let_correct_email(tx.db, session, until)?;
    }

    let detail = match account.email_factor {
        true => "codes by email turned off",
        false => "",
    };
    account.email = Some(email.clone());
    account.email_confirmed_at = None;
    // Sign-in codes must never go to an unconfirmed address.
    account.email_factor = false;
    tx.save_account(account)?;
    names::check_available(tx, email, account)?;
    if account.awaits_confirmation() {
        required_confirmation::send_code(tx, account)?;
    }
    let address = Subject::address_of(account);
    audit::record_about(tx, account.id, Action::EmailChanged, detail, address)
}

/// `how` is for the audit.
pub(crate) fn confirm(tx: &mut Transaction, account: &mut Account, how: &str) -> Result<()> {
    account.email_confirmed_at = Some(tx.now);
    required_confirmation::release(tx, account)?;
    undo_links::cancel_those_of_later_addresses(tx, account)?;
    let address = Subject::address_of(account);
    audit::record_about(tx, account.id, Action::EmailConfirmed, how, address)
}

/// `Some` if the address counts as a slip of the caller's own: they typed it, and it has never been
/// confirmed. An account that is held until then has nothing to steal, whoever asks.
fn time_to_correct(
    tx: &mut Transaction,
    account: &Account,
    session: Option<&str>,
) -> Result<Option<Timestamp>> {
    let Some(session) = session.filter(|_| !account.email_confirmed()) else {
        return Ok(None);
    };
    let until = store::sessions::lineage(tx.db, session)?.corrects_email_until;
    Ok(until.filter(|&until| tx.now < until).or(account.confirm_by))
}

/// Returns when the link expires. Until then a slip can be corrected, as that inbox is watching.
fn announce_change(
    tx: &mut Transaction,
    account: &Account,
    to: &Email,
    approver: Approver,
) -> Result<Option<Timestamp>> {
    let change = change_to(to, account);
    let Some(mut link) = undo_links::draft(tx, account)? else {
        return outbox::notify(tx, account, &change.into()).map(|()| None);
    };
    link.holds_account = approver != Approver::OldAddress;
    let expires_at = link.expires_at;
    undo_links::send(tx, account, link, change)?;
    Ok(Some(expires_at))
}

/// The mistyped address may be a stranger's, so it loses its links. The one before it, if there was
/// one, gets the new link instead.
fn announce_correction(tx: &mut Transaction, account: &Account, to: &Email) -> Result<()> {
    outbox::notify(tx, account, &change_to(to, account).into())?;
    undo_links::cancel_those_of_this_address(tx, account)?;
    let history = History::of(tx.db, account.id, tx.now)?;
    let (Some(earlier), Some(link)) = (history.live().next(), undo_links::draft(tx, account)?)
    else {
        return Ok(());
    };
    let link = UndoLink {
        email: earlier.email.clone(),
        email_confirmed_at: earlier.email_confirmed_at,
        email_factor: earlier.email_factor,
        holds_account: true,
        ..link
    };
    undo_links::send(tx, account, link, change_to(to, account))
}

fn change_to(email: &Email, account: &Account) -> Change {
    Change::Email {
        to: email.clone(),
        factor_turned_off: account.email_factor,
    }
}

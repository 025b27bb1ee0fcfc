//! Holding a new account until its email address is confirmed. `AccessRule` says what it may do
//! meanwhile.

use std::time::Duration;

use pds_types::{DAY, Purpose, Timestamp};

use crate::credentials::mail_codes;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Result};

const TIME_TO_CONFIRM: Duration = DAY.saturating_mul(7);

pub(crate) fn begin_if_required(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if !tx.config.sign_up.needs_confirmation || tx.requester.actor == Actor::Operator {
        return Ok(());
    }
    begin(tx, account)
}

pub(crate) fn begin(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    account.confirm_by = Some(tx.now + TIME_TO_CONFIRM);
    tx.save_account(account)?;
    send_code(tx, account)
}

/// Unasked, as an app that is kept waiting may have no way to ask.
pub(super) fn send_code(tx: &mut Transaction, account: &Account) -> Result<()> {
    let mail = mail_codes::issue(tx, account, Purpose::ConfirmEmail, None)?;
    outbox::queue(tx, &mail)
}

pub(crate) fn began_at(account: &Account) -> Option<Timestamp> {
    account.confirm_by.map(|end| end - TIME_TO_CONFIRM)
}

/// For when the operator no longer requires it, or the account has plainly been in use.
pub(crate) fn release(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    account.confirm_by = None;
    tx.save_account(account)
}

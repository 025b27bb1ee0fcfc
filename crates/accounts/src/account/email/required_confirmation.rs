//! Holding a new account until its email address is confirmed. `AccessRule` says what it may do
//! meanwhile.

use std::time::Duration;

use pds_store as store;
use pds_types::{DAY, Purpose, Timestamp};

use crate::credentials::mail_codes;
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Actor, Config, RequestContext, Result};

const TIME_TO_CONFIRM: Duration = DAY.saturating_mul(7);
/// Leaves the first attempt to the request that has confirmed.
const FIRST_LAUNCH_RETRY: Duration = Duration::from_secs(2);

pub(crate) fn applies(config: &Config, requester: &RequestContext) -> bool {
    config.sign_up.needs_confirmation && requester.actor != Actor::Operator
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

/// Saves the account. Besides a confirmation, this is for when the operator no longer requires one,
/// or the account has plainly been in use.
pub(crate) fn release(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.confirm_by.take().is_some() {
        store::launches::set_due(tx.db, account.id, tx.now + FIRST_LAUNCH_RETRY)?;
    }
    tx.save_account(account)
}

//! The second factor that is a code by email.

use pds_mail::{Factor, Letter};
use pds_words::words;

use super::undo_links::{self, Undoable};
use crate::foundation::audit::{self, Action};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const NAME: &str = "code by email";

pub(crate) fn turn_on(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.email_factor {
        return Ok(());
    }
    if !account.email_confirmed() {
        return Err(Error::Refused(words!("error-factor-unconfirmed")));
    }
    let undo = undo_links::offer(tx, account, Undoable::EmailFactorOn)?;
    outbox::notify(
        tx,
        account,
        &Letter::SecondFactorOn {
            factor: Factor::Email,
            undo,
        },
    )?;
    audit::record(tx, account.id, Action::SecondFactorOn, NAME)?;
    account.email_factor = true;
    tx.save_account(account)
}

pub(crate) fn turn_off(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if !account.email_factor {
        return Ok(());
    }
    outbox::notify(
        tx,
        account,
        &Letter::SecondFactorOff {
            factor: Factor::Email,
        },
    )?;
    audit::record(tx, account.id, Action::SecondFactorOff, NAME)?;
    account.email_factor = false;
    tx.save_account(account)
}

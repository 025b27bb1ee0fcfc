//! The second factor that is a code by email.

use pds_i18n::message;
use pds_mail::{Change, Factor};

use super::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

const NAME: &str = "code by email";

pub(crate) fn turn_on(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if account.email_factor {
        return Ok(());
    }
    if !account.email_confirmed() {
        return Err(Error::Refused(message!("error-factor-unconfirmed")));
    }
    let change = Change::FactorOn {
        factor: Factor::Email,
        replaced_recovery_codes: false,
    };
    undo_links::announce(tx, account, change)?;
    audit::record(tx, account.id, Action::SecondFactorOn, NAME)?;
    account.email_factor = true;
    tx.save_account(account)
}

pub(crate) fn turn_off(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if !account.email_factor {
        return Ok(());
    }
    let factor = Factor::Email;
    undo_links::announce(tx, account, Change::FactorOff { factor })?;
    audit::record(tx, account.id, Action::SecondFactorOff, NAME)?;
    account.email_factor = false;
    tx.save_account(account)
}

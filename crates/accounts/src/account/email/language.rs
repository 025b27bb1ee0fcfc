//! The language of an account's mail is the one in which its owner was last here.

use crate::foundation::transaction::Transaction;
use crate::{Account, Origin, Result};

pub(crate) fn has_changed(origin: &Origin, account: &Account) -> bool {
    let code = origin.language.map(|language| language.code());
    code.is_some() && code != account.language.as_deref()
}

pub(crate) fn note(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if !has_changed(tx.origin, account) {
        return Ok(());
    }
    account.language = tx
        .origin
        .language
        .map(|language| language.code().to_owned());
    tx.save_account(account)
}

//! The language of an account's mail is the one in which its owner was last here.

use crate::foundation::transaction::Transaction;
use crate::{Account, RequestContext, Result};

pub(crate) fn has_changed(requester: &RequestContext, account: &Account) -> bool {
    let code = requester.language.map(|language| language.code());
    code.is_some() && code != account.language.as_deref()
}

pub(crate) fn note(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    if !has_changed(tx.requester, account) {
        return Ok(());
    }
    account.language = tx
        .requester
        .language
        .map(|language| language.code().to_owned());
    tx.save_account(account)
}

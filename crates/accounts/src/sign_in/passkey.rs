//! Logging in with a passkey. It counts as both factors, as the authenticator has verified its user.

use pds_store::sessions::Lineage;

use super::login::{Login, LoginPolicy};
use crate::Result;
use crate::credentials::passkey_ceremonies::VerifiedPasskey;
use crate::foundation::limits::{self, LOGINS};
use crate::foundation::transaction::Transaction;
use crate::sessions::lifetime::SessionRights;

pub(super) fn complete(
    tx: &mut Transaction,
    passkey: VerifiedPasskey,
    policy: LoginPolicy,
) -> Result<Login> {
    let account = tx.lock_account(passkey.account_id())?;
    let row = passkey.spend(tx, &account)?;
    let attempts = format!("{} passkey {}", tx.requester.network(), account.did);
    limits::charge(tx, &LOGINS.per(attempts))?;
    let lineage = Lineage {
        passkey_id: Some(row.id),
        corrects_email_until: None,
    };
    let mut login = Login::new(tx, account, SessionRights::full(lineage), policy)?;
    login.record(tx, &format!("passkey {}", row.name))?;
    Ok(login)
}

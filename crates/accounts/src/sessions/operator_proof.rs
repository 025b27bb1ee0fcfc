//! What opens the console to an operator's browser session: a code from the authenticator app, or a
//! passkey that such a code has vouched for.
//!
//! Not just any passkey will do, as whoever reads the inbox may be able to sign in and add one.

use std::time::Duration;

use pds_store as store;
use pds_types::HOUR;

use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

const PROVED_FOR: Duration = HOUR;

/// For a code from the app, or a recovery code. It vouches for the passkey that opened the session.
pub(crate) fn by_code(tx: &mut Transaction, account: &Account, session: &str) -> Result<()> {
    if !store::operators::all(tx.db)?.contains(&account.id) {
        return Ok(());
    }
    if let Some(passkey) = store::sessions::lineage(tx.db, session)?.passkey_id {
        store::operators::trust(tx.db, &passkey)?;
    }
    Ok(store::operators::set_proved_until(
        tx.db,
        session,
        tx.now + PROVED_FOR,
    )?)
}

pub(crate) fn by_passkey(tx: &mut Transaction, session: &str, passkey: &str) -> Result<()> {
    if store::operators::is_trusted(tx.db, passkey)? {
        store::operators::set_proved_until(tx.db, session, tx.now + PROVED_FOR)?;
    }
    Ok(())
}

pub(crate) fn vouch_for_new_passkey(
    tx: &mut Transaction,
    session: &str,
    passkey: &str,
) -> Result<()> {
    if store::operators::proved_until(tx.db, session)? > Some(tx.now) {
        store::operators::trust(tx.db, passkey)?;
    }
    Ok(())
}

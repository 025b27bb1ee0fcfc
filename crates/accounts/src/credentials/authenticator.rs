//! The second factor that is an authenticator app (TOTP).

use std::fmt::Display;

use pds_crypto::{PasswordHash, Totp, mail_token, random};
use pds_i18n::message;
use pds_mail::{Change, Factor};
use pds_store as store;
use pds_store::totp::TotpRow;
use secrecy::ExposeSecret;

use super::recovery_codes::{self, FactorCode};
use super::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Result};

const NAME: &str = "authenticator app";

/// The account's authenticator, if one is on.
pub(crate) fn active(tx: &mut Transaction, account: &Account) -> Result<Option<TotpRow>> {
    Ok(store::totp::active(tx.db, account.id)?)
}

/// The one that is being set up.
pub(super) fn pending(tx: &mut Transaction, account: &Account) -> Result<TotpRow> {
    let pending = store::totp::get(tx.db, account.id)?.filter(|row| !row.confirmed);
    pending.ok_or_else(|| Error::Refused(message!("error-app-not-begun")))
}

/// Stores a new secret, which has no effect until it is turned on.
pub(super) fn begin(
    tx: &mut Transaction,
    account: &Account,
    session: Option<String>,
) -> Result<Totp> {
    let secret = Totp::generate();
    let context = seal_context(&account.did);
    let row = TotpRow {
        id: random::id(),
        account_id: account.id,
        sealed_secret: tx.keys.vault.seal(&context, secret.0.expose_secret())?,
        confirmed: false,
        last_step: 0,
        begun_in: session,
    };
    store::totp::delete(tx.db, account.id)?;
    store::totp::insert(tx.db, &row)?;
    Ok(secret)
}

pub(super) fn turn_on(
    tx: &mut Transaction,
    account: &Account,
    code_hashes: &[PasswordHash],
) -> Result<()> {
    let change = Change::FactorOn {
        factor: Factor::Authenticator,
        replaced_recovery_codes: account.passwordless,
    };
    undo_links::announce(tx, account, change)?;
    store::totp::confirm(tx.db, account.id)?;
    recovery_codes::replace(tx, account, code_hashes)?;
    audit::record(tx, account.id, Action::SecondFactorOn, NAME)
}

/// Also removes one that was only begun.
pub(crate) fn turn_off(tx: &mut Transaction, account: &Account) -> Result<()> {
    if active(tx, account)?.is_some() {
        let factor = Factor::Authenticator;
        undo_links::announce(tx, account, Change::FactorOff { factor })?;
        audit::record(tx, account.id, Action::SecondFactorOff, NAME)?;
    }
    store::totp::delete(tx.db, account.id)?;
    recovery_codes::void_unless_needed(tx, account)
}

/// Takes a code from the app, or a recovery code. Returns whether it was good.
pub(crate) fn spend_code(
    tx: &mut Transaction,
    account: &Account,
    row: &TotpRow,
    code: &FactorCode,
) -> Result<bool> {
    let digits = mail_token::normalize(code.typed.expose_secret());
    let secret = open_secret(tx.keys, account, row)?;
    let Some(step) = secret.step_of(&digits, tx.now, row.last_step) else {
        return recovery_codes::spend(tx, account, code);
    };
    store::totp::accept_step(tx.db, account.id, step)?;
    Ok(true)
}

pub(super) fn open_secret(keys: &Keys, account: &Account, row: &TotpRow) -> Result<Totp> {
    let context = seal_context(&account.did);
    Ok(Totp(keys.vault.open(&context, &row.sealed_secret)?))
}

pub(crate) fn seal_context(did: impl Display) -> String {
    format!("TOTP secret of {did}")
}

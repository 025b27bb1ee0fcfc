//! The main password as it is stored, and asking a signed-in caller for it again.

use std::sync::Arc;

use pds_crypto::{Hasher, PasswordHash};
use pds_store as store;
use pds_store::passkeys::PasskeyRow;
use pds_types::Password;
use secrecy::{ExposeSecret, SecretString};

use super::passkey_ceremonies::VerifiedPasskey;
use super::recovery_codes;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, PASSWORD_CHECKS};
use crate::foundation::transaction::Transaction;
use crate::{Account, Caller, Error, Result};

/// A caller who has given the main password, or used a passkey, with this very request.
pub struct Reauthenticated {
    pub(crate) caller: Caller,
}

impl Reauthenticated {
    /// The caller's session gains nothing by this, as someone may have a copy of it.
    pub(crate) async fn verify(
        context: &Arc<Context>,
        hasher: &Hasher,
        caller: &Caller,
        password: Password,
    ) -> Result<Self> {
        let charges = [
            PASSWORD_CHECKS.per(caller.requester.network()),
            PASSWORD_CHECKS.per(caller.did()),
        ];
        let receipt = limits::charge_up_front(context, &caller.requester, charges).await?;

        let id = caller.account.id;
        let stored = context
            .store
            .read(move |db| store::accounts::password_hash(db, id))
            .await?;
        let hashes = hashes_to_try(stored)?;
        let position = hasher.position(hashes, password).await;
        if receipt
            .refund_if_busy(context, &caller.requester, position)
            .await?
            .is_some()
        {
            let caller = caller.clone();
            return Ok(Self { caller });
        }
        caller
            .transaction(context, |tx, account| {
                let detail = "wrong password while signed in";
                audit::record(tx, account.id, Action::LoginFailed, detail)?;
                tx.commit_and_refuse(Error::BadCredentials)
            })
            .await
    }

    pub(crate) async fn by_passkey(
        context: &Arc<Context>,
        caller: &Caller,
        passkey: VerifiedPasskey,
    ) -> Result<(Self, PasskeyRow)> {
        let row = caller
            .transaction(context, |tx, account| passkey.spend(tx, &account))
            .await?;
        let caller = caller.clone();
        Ok((Self { caller }, row))
    }

    /// For an app, whose request has no room for a passkey.
    pub(crate) fn by_recent_login(context: &Context, caller: &Caller) -> Result<Self> {
        caller.require_recent_login(context.now())?;
        let caller = caller.clone();
        Ok(Self { caller })
    }

    pub fn caller(&self) -> &Caller {
        &self.caller
    }

    /// As the caller's own, and it also fails if the password has changed since it was checked.
    pub(crate) async fn transaction<T: Send + 'static>(
        &self,
        context: &Arc<Context>,
        steps: impl FnOnce(&mut Transaction, Account) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let checked_version = self.caller.account.password_version;
        self.caller
            .transaction(context, move |tx, account| {
                if account.password_version != checked_version {
                    return Err(Error::BadCredentials);
                }
                steps(tx, account)
            })
            .await
    }
}

/// Whatever was proved with the old password no longer counts. With `None`, no password logs in.
pub(crate) fn replace(
    tx: &mut Transaction,
    account: &mut Account,
    hash: Option<&PasswordHash>,
) -> Result<()> {
    account.password_version += 1;
    account.passwordless = false;
    tx.save_account(account)?;
    recovery_codes::void_unless_needed(tx, account)?;
    let stored = hash.map(PasswordHash::as_stored);
    Ok(store::accounts::set_password_hash(
        tx.db, account.id, stored,
    )?)
}

/// The account keeps its recovery codes, as a reset will now ask for one.
pub(crate) fn turn_off(tx: &mut Transaction, account: &mut Account) -> Result<()> {
    account.password_version += 1;
    account.passwordless = true;
    tx.save_account(account)?;
    Ok(store::accounts::set_password_hash(tx.db, account.id, None)?)
}

/// Empty for an account without a password, which the hasher makes take as long as any other.
pub(crate) fn hashes_to_try(stored: Option<SecretString>) -> Result<Vec<PasswordHash>> {
    stored
        .iter()
        .map(|hash| parse_stored(hash.expose_secret()))
        .collect()
}

pub(crate) fn parse_stored(hash: &str) -> Result<PasswordHash> {
    hash.parse()
        .map_err(|problem| Error::Internal(format!("a stored password hash {problem}")))
}

//! Recovery codes, which an account has while it has an authenticator app or no password.
//!
//! They are short, so they are stored as passwords are, and under our key as well.

use std::sync::Arc;

use pds_crypto::{Hasher, PasswordHash, mail_token, secrets_match};
use pds_mail::Letter;
use pds_store as store;
use pds_types::{Did, Password};
use secrecy::{ExposeSecret, SecretString};

use super::factor_guesses::Guess;
use super::undo_links::{self, Undoable};
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, RECOVERY_CODE_CHECKS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Origin, Result};

const CODES_IN_A_SET: usize = 10;

pub(crate) struct RecoveryCodeSet {
    pub codes: Vec<SecretString>,
    pub hashes: Vec<PasswordHash>,
}

impl RecoveryCodeSet {
    pub async fn generate(keys: &Keys, hasher: &Hasher, owner: &Did) -> Result<Self> {
        let codes: Vec<_> = (0..CODES_IN_A_SET)
            .map(|_| mail_token::short_code())
            .collect();
        let digests: Vec<_> = codes.iter().map(|code| digest(keys, owner, code)).collect();
        let hashes = hasher.hash_set(digests).await?;
        Ok(Self { codes, hashes })
    }
}

/// A second factor as it was typed, after the hashing that no transaction may do.
pub(crate) struct FactorCode {
    pub typed: SecretString,
    /// The stored form of the recovery code that it is, if it is one.
    recovery_code: Option<String>,
}

impl FactorCode {
    pub(super) fn not_for_recovery(typed: SecretString) -> Self {
        Self {
            typed,
            recovery_code: None,
        }
    }

    pub async fn look_up_if_given(
        context: &Arc<Context>,
        hasher: &Hasher,
        origin: &Origin,
        account: &Account,
        typed: Option<SecretString>,
    ) -> Result<Option<Self>> {
        match typed {
            Some(typed) => Self::look_up(context, hasher, origin, account, typed)
                .await
                .map(Some),
            None => Ok(None),
        }
    }

    pub async fn look_up(
        context: &Arc<Context>,
        hasher: &Hasher,
        origin: &Origin,
        account: &Account,
        typed: SecretString,
    ) -> Result<Self> {
        if !mail_token::is_short(typed.expose_secret()) {
            return Ok(Self::not_for_recovery(typed));
        }
        let id = account.id;
        let stored = context
            .store
            .read(move |db| store::recovery_codes::list(db, id))
            .await?;
        let digest = digest(&context.keys, &account.did, &typed);
        let hashes: Vec<PasswordHash> =
            stored.iter().filter_map(|code| code.parse().ok()).collect();
        if hashes.is_empty() {
            // Release 1 stored the digest itself.
            let recovery_code = stored
                .into_iter()
                .find(|code| secrets_match(code, digest.expose()));
            return Ok(Self {
                typed,
                recovery_code,
            });
        }

        let charges = [RECOVERY_CODE_CHECKS.per(origin.network())];
        limits::charge_up_front(context, origin, charges).await?;
        let position = hasher.position(hashes.clone(), digest).await?;
        let found = position.and_then(|index| hashes.get(index));
        Ok(Self {
            typed,
            recovery_code: found.map(|hash| hash.as_stored().to_owned()),
        })
    }
}

/// Voids any earlier ones. Make this change's undo link first: no link asks for a code after this,
/// as the owner may not have the new ones.
pub(crate) fn replace(
    tx: &mut Transaction,
    account: &Account,
    hashes: &[PasswordHash],
) -> Result<()> {
    store::recovery_codes::delete_all(tx.db, account.id)?;
    for hash in hashes {
        store::recovery_codes::insert(tx.db, account.id, hash.as_stored())?;
    }
    Ok(store::undo_links::note_new_recovery_codes(
        tx.db, account.id,
    )?)
}

/// Replaces them, and tells the owner.
pub(crate) fn renew(
    tx: &mut Transaction,
    account: &Account,
    hashes: &[PasswordHash],
) -> Result<()> {
    // With a password, a reset is all that the owner needs.
    let undo = match account.passwordless {
        true => undo_links::offer(tx, account, Undoable::NewRecoveryCodes)?,
        false => None,
    };
    replace(tx, account, hashes)?;
    outbox::notify(tx, account, &Letter::RecoveryCodesRenewed { undo })?;
    audit::record(tx, account.id, Action::RecoveryCodesRenewed, "")
}

pub(crate) fn void_unless_needed(tx: &mut Transaction, account: &Account) -> Result<()> {
    let has_authenticator = store::totp::get(tx.db, account.id)?.is_some_and(|row| row.confirmed);
    if !has_authenticator && !account.passwordless {
        store::recovery_codes::delete_all(tx.db, account.id)?;
    }
    Ok(())
}

/// A wrong guess is counted and committed, so call this before changing anything else.
pub(crate) fn require(
    tx: &mut Transaction,
    account: &Account,
    code: Option<FactorCode>,
) -> Result<()> {
    let code = code.ok_or(Error::RecoveryCodeRequired)?;
    let guess = Guess::begin(tx, account, &code.typed)?;
    let is_right = spend(tx, account, &code)?;
    guess.finish(tx, account, is_right)
}

/// Returns whether it was a recovery code that had not been used.
pub(super) fn spend(tx: &mut Transaction, account: &Account, code: &FactorCode) -> Result<bool> {
    let Some(stored) = &code.recovery_code else {
        return Ok(false);
    };
    let was_unused = store::recovery_codes::delete(tx.db, account.id, stored)?;
    if was_unused {
        audit::record(tx, account.id, Action::RecoveryCodeUsed, "")?;
    }
    Ok(was_unused)
}

fn digest(keys: &Keys, owner: &Did, typed: &SecretString) -> Password {
    let code = mail_token::normalize(typed.expose_secret());
    let owned_code = format!("{owner} {code}");
    keys.vault.digest("recovery code", &owned_code).into()
}

//! Recovery codes, which an account has while it has an authenticator app or no password.
//!
//! They are short, so they are stored as passwords are, and under our key as well.

use std::collections::BTreeSet;
use std::sync::Arc;

use pds_crypto::{Hasher, PasswordHash, mail_token, secrets_match, sha256};
use pds_mail::{Change, Letter};
use pds_store as store;
use pds_types::{Did, Email, Password};
use secrecy::{ExposeSecret, SecretString};

use super::factor_guesses::Guess;
use super::history::History;
use super::undo_links;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, RECOVERY_CODE_CHECKS};
use crate::foundation::outbox;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, RequestContext, Result};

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
        let hashes = hasher.hash_set(digests, salt(keys, owner)).await?;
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

    /// Among the codes that the account has now.
    pub async fn look_up(
        context: &Arc<Context>,
        hasher: &Hasher,
        requester: &RequestContext,
        account: &Account,
        typed: SecretString,
    ) -> Result<Self> {
        if !mail_token::is_short(typed.expose_secret()) {
            return Ok(Self::not_for_recovery(typed));
        }
        let id = account.id;
        let stored = context
            .store
            .read(move |db| store::recovery_codes::list(db, id));
        Self::look_up_among(context, hasher, requester, account, typed, stored.await?).await
    }

    /// For taking an account back. The owner's codes may be ones that an intruder has replaced.
    pub async fn look_up_in_history(
        context: &Arc<Context>,
        hasher: &Hasher,
        requester: &RequestContext,
        account: &Account,
        typed: Option<SecretString>,
    ) -> Result<Option<Self>> {
        let Some(typed) = typed else { return Ok(None) };
        let (id, now) = (account.id, context.now());
        let stored = context.store.read_many(move |db| {
            // In order, so that those which share a salt are neighbours and cost one hash.
            let mut stored = BTreeSet::from_iter(store::recovery_codes::list(db, id)?);
            stored.extend(
                History::of(db, id, now)?
                    .recovery_codes()
                    .map(str::to_owned),
            );
            Ok(Vec::from_iter(stored))
        });
        let code = Self::look_up_among(context, hasher, requester, account, typed, stored.await?);
        code.await.map(Some)
    }

    async fn look_up_among(
        context: &Arc<Context>,
        hasher: &Hasher,
        requester: &RequestContext,
        account: &Account,
        typed: SecretString,
        stored: Vec<String>,
    ) -> Result<Self> {
        let digest = digest(&context.keys, &account.did, &typed);
        let hashes: Vec<PasswordHash> =
            stored.iter().filter_map(|code| code.parse().ok()).collect();
        // Release 1 stored the digest itself.
        let recovery_code = stored
            .into_iter()
            .find(|code| secrets_match(code, digest.expose()));
        if recovery_code.is_some() || hashes.is_empty() {
            return Ok(Self {
                typed,
                recovery_code,
            });
        }

        let charges = RECOVERY_CODE_CHECKS.per_address(requester);
        let receipt = limits::charge_up_front(context, requester, charges).await?;
        let position = hasher.position(hashes.clone(), digest).await;
        let position = receipt.refund_if_busy(context, requester, position).await?;
        let found = position.and_then(|index| hashes.get(index));
        Ok(Self {
            typed,
            recovery_code: found.map(|hash| hash.as_stored().to_owned()),
        })
    }
}

/// Voids any earlier ones.
pub(crate) fn replace(
    tx: &mut Transaction,
    account: &Account,
    hashes: &[PasswordHash],
) -> Result<()> {
    store::recovery_codes::delete_all(tx.db, account.id)?;
    for hash in hashes {
        store::recovery_codes::insert(tx.db, account.id, hash.as_stored())?;
    }
    Ok(())
}

/// Replaces them, and tells the owner.
pub(crate) fn renew(
    tx: &mut Transaction,
    account: &Account,
    hashes: &[PasswordHash],
) -> Result<()> {
    undo_links::announce(tx, account, Change::RecoveryCodes)?;
    replace(tx, account, hashes)?;
    audit::record(tx, account.id, Action::RecoveryCodesRenewed, "")
}

/// Puts back those that the account's authenticator had at first, as far as history goes. The later
/// ones may be an intruder's way past it.
pub(super) fn restore(tx: &mut Transaction, account: &Account) -> Result<()> {
    let Some(authenticator) = store::totp::active(tx.db, account.id)? else {
        return Ok(());
    };
    let history = History::of(tx.db, account.id, tx.now)?;
    let current = store::recovery_codes::list(tx.db, account.id)?;
    let Some(earlier) = history.replaced_codes(&authenticator.id, &current) else {
        return Ok(());
    };
    store::recovery_codes::delete_all(tx.db, account.id)?;
    for code in &earlier {
        store::recovery_codes::insert(tx.db, account.id, code)?;
    }
    // Or a later link would bring back the ones that have just been voided.
    store::undo_links::set_recovery_codes(
        tx.db,
        account.id,
        &authenticator.id,
        &earlier.join(" "),
    )?;
    outbox::notify(tx, account, &Letter::RecoveryCodesRestored)?;
    audit::record(tx, account.id, Action::ChangeUndone, "recovery codes")
}

pub(crate) fn void_unless_needed(tx: &mut Transaction, account: &Account) -> Result<()> {
    let has_authenticator = store::totp::active(tx.db, account.id)?.is_some();
    if !has_authenticator && !account.passwordless {
        store::recovery_codes::delete_all(tx.db, account.id)?;
    }
    Ok(())
}

/// Spends a code, past or present, of someone who has shown that they read `inbox`. A wrong guess is
/// counted and committed, so call this before changing anything else.
pub(crate) fn require(
    tx: &mut Transaction,
    account: &Account,
    inbox: &Email,
    code: Option<FactorCode>,
) -> Result<()> {
    let code = code.ok_or(Error::RecoveryCodeRequired)?;
    let guess = Guess::begin_from_inbox(tx, account, inbox)?;
    let history = History::of(tx.db, account.id, tx.now)?;
    let is_right = match &code.recovery_code {
        Some(stored) if history.recovery_codes().any(|earlier| earlier == stored) => {
            store::recovery_codes::delete(tx.db, account.id, stored)?;
            note_use(tx, account, stored)?;
            true
        }
        _ => spend(tx, account, &code)?,
    };
    guess.finish(tx, account, is_right)
}

/// Returns whether it was one of the account's codes, and had not been used.
pub(super) fn spend(tx: &mut Transaction, account: &Account, code: &FactorCode) -> Result<bool> {
    let Some(stored) = &code.recovery_code else {
        return Ok(false);
    };
    let was_unused = store::recovery_codes::delete(tx.db, account.id, stored)?;
    if was_unused {
        note_use(tx, account, stored)?;
    }
    Ok(was_unused)
}

fn note_use(tx: &mut Transaction, account: &Account, stored: &str) -> Result<()> {
    store::undo_links::remove_recovery_code(tx.db, account.id, stored)?;
    audit::record(tx, account.id, Action::RecoveryCodeUsed, "")
}

/// All of an account's sets share one, so that an intruder who makes many cannot make the search
/// through them costly.
fn salt(keys: &Keys, owner: &Did) -> [u8; 16] {
    let digest = sha256(keys.vault.digest("recovery code salt", owner.as_str()));
    std::array::from_fn(|index| digest[index])
}

fn digest(keys: &Keys, owner: &Did, typed: &SecretString) -> Password {
    let code = mail_token::normalize(typed.expose_secret());
    let owned_code = format!("{owner} {code}");
    keys.vault.digest("recovery code", &owned_code).into()
}

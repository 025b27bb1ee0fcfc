//! Recovery codes. They are short, so they are stored as passwords are, and under our key as well.

use std::sync::Arc;

use pds_crypto::{Hasher, PasswordHash, mail_token, secrets_match};
use pds_store as store;
use pds_types::Password;
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, RECOVERY_CODE_CHECKS};
use crate::foundation::transaction::Transaction;
use crate::{Account, Keys, Origin, Result};

const CODES_IN_A_SET: usize = 10;

pub(super) struct RecoveryCodeSet {
    pub codes: Vec<SecretString>,
    pub hashes: Vec<PasswordHash>,
}

impl RecoveryCodeSet {
    pub async fn generate(keys: &Keys, hasher: &Hasher, account: &Account) -> Result<Self> {
        let codes: Vec<_> = (0..CODES_IN_A_SET)
            .map(|_| mail_token::short_code())
            .collect();
        let digests: Vec<_> = codes
            .iter()
            .map(|code| digest(keys, account, code))
            .collect();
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
            .read(move |db| store::totp::recovery_codes(db, id))
            .await?;
        let digest = digest(&context.keys, account, &typed);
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

/// Returns whether it was a recovery code that had not been used.
pub(super) fn spend(tx: &mut Transaction, account: &Account, code: &FactorCode) -> Result<bool> {
    let Some(stored) = &code.recovery_code else {
        return Ok(false);
    };
    let was_unused = store::totp::spend_recovery_code(tx.db, account.id, stored)?;
    if was_unused {
        audit::record(tx, account.id, Action::RecoveryCodeUsed, "")?;
    }
    Ok(was_unused)
}

fn digest(keys: &Keys, account: &Account, typed: &SecretString) -> Password {
    let code = mail_token::normalize(typed.expose_secret());
    let owned_code = format!("{} {code}", account.did);
    keys.vault.digest("recovery code", &owned_code).into()
}

//! Recovery codes. They are short, so they are stored as passwords are, and under our key as well.

use pds_crypto::{PasswordHash, mail_token, secrets_match};
use pds_store::totp;
use pds_types::Password;
use secrecy::{ExposeSecret, SecretString};

use crate::foundation::limits::RECOVERY_CODE_CHECKS;
use crate::{Account, Accounts, Origin, Result};

const CODES_IN_A_SET: usize = 10;

pub(crate) struct RecoveryCodeSet {
    pub codes: Vec<SecretString>,
    pub hashes: Vec<PasswordHash>,
}

/// A second factor as it was typed, after the hashing that no transaction may do.
pub(crate) struct FactorCode {
    pub typed: SecretString,
    /// The stored form of the recovery code that it is, if it is one.
    pub recovery_code: Option<String>,
}

impl Accounts {
    pub(crate) async fn new_recovery_codes(&self, account: &Account) -> Result<RecoveryCodeSet> {
        let codes: Vec<_> = (0..CODES_IN_A_SET)
            .map(|_| mail_token::short_code())
            .collect();
        let digests: Vec<_> = codes
            .iter()
            .map(|code| self.recovery_digest(account, code))
            .collect();
        Ok(RecoveryCodeSet {
            codes,
            hashes: self.hasher.hash_set(&digests).await?,
        })
    }

    pub(crate) async fn look_up_factor_code(
        &self,
        origin: &Origin,
        account: &Account,
        typed: SecretString,
    ) -> Result<FactorCode> {
        if !mail_token::is_short(typed.expose_secret()) {
            return Ok(FactorCode {
                typed,
                recovery_code: None,
            });
        }
        let id = account.id;
        let stored = self
            .store
            .read(move |db| totp::recovery_codes(db, id))
            .await?;
        let digest = self.recovery_digest(account, &typed);
        let hashes: Vec<PasswordHash> =
            stored.iter().filter_map(|code| code.parse().ok()).collect();
        if hashes.is_empty() {
            // Release 1 stored the digest itself.
            let recovery_code = stored
                .into_iter()
                .find(|code| secrets_match(code, digest.expose()));
            return Ok(FactorCode {
                typed,
                recovery_code,
            });
        }
        self.charge(origin, [RECOVERY_CODE_CHECKS.per(origin.network())])
            .await?;
        let position = self.hasher.position(hashes.clone(), digest).await?;
        let found = position.and_then(|index| hashes.get(index));
        Ok(FactorCode {
            typed,
            recovery_code: found.map(|hash| hash.as_stored().to_owned()),
        })
    }

    fn recovery_digest(&self, account: &Account, typed: &SecretString) -> Password {
        let code = mail_token::normalize(typed.expose_secret());
        self.keys
            .vault
            .digest("recovery code", &format!("{} {code}", account.did))
            .into()
    }
}

//! What a new account will sign in with.

use pds_crypto::{Hasher, PasswordHash};
use pds_types::{Did, NewPassword, Password};
use secrecy::SecretString;

use crate::credentials::passkey_ceremonies::{NewPasskey, PasskeyAnswer};
use crate::credentials::password_rules::{self, OwnNames};
use crate::credentials::recovery_codes::{self, RecoveryCodeSet};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

pub enum FirstCredential {
    Password(Password),
    /// The account then has no password.
    Passkey {
        answer: PasskeyAnswer,
        browser_id: String,
    },
}

/// Acceptable, and not yet hashed.
pub(super) enum CheckedCredential {
    Password(NewPassword),
    Passkey(Box<NewPasskey>),
}

pub(super) enum HashedCredential {
    Password(PasswordHash),
    Passkey(Box<NewPasskey>, RecoveryCodeSet),
}

impl FirstCredential {
    pub(super) fn check(self, context: &Context, names: OwnNames) -> Result<CheckedCredential> {
        Ok(match self {
            Self::Password(password) => CheckedCredential::Password(password_rules::validate(
                &context.config,
                password,
                names,
            )?),
            Self::Passkey { answer, browser_id } => CheckedCredential::Passkey(Box::new(
                NewPasskey::verify(context, &browser_id, &answer)?,
            )),
        })
    }
}

impl CheckedCredential {
    pub async fn hash(
        self,
        context: &Context,
        hasher: &Hasher,
        owner: &Did,
    ) -> Result<HashedCredential> {
        Ok(match self {
            Self::Password(password) => {
                HashedCredential::Password(hasher.hash(password.into()).await?)
            }
            Self::Passkey(passkey) => {
                let codes = RecoveryCodeSet::generate(&context.keys, hasher, owner).await?;
                HashedCredential::Passkey(passkey, codes)
            }
        })
    }
}

impl HashedCredential {
    pub fn password_hash(&self) -> Option<String> {
        match self {
            Self::Password(hash) => Some(hash.as_stored().to_owned()),
            Self::Passkey(..) => None,
        }
    }

    pub fn recovery_codes(&self) -> Vec<SecretString> {
        match self {
            Self::Password(_) => Vec::new(),
            Self::Passkey(_, set) => set.codes.clone(),
        }
    }

    /// A password is in the account's own row already.
    pub fn store(self, tx: &mut Transaction, account: &Account) -> Result<()> {
        if let Self::Passkey(passkey, set) = self {
            passkey.store(tx, account, &"Passkey".parse().map_err(Error::internal)?)?;
            recovery_codes::replace(tx, account, &set.hashes)?;
        }
        Ok(())
    }
}

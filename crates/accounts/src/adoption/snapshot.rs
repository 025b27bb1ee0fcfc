//! What the PDS had for an account when we last looked. Comparing with it tells a change made there
//! from one made here.

use pds_store as store;
use pds_types::Timestamp;
use serde::{Deserialize, Serialize};

use super::records::PdsAccount;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Result};

/// It is stored as JSON, so new fields need defaults.
#[derive(Serialize, Deserialize)]
pub(super) struct Snapshot {
    /// Of the address, and whether it was confirmed.
    pub email_digest: Option<String>,
    pub password_digest: Option<String>,
    /// The account's `password_version` while that was its password here too.
    pub password_version: i64,
    /// A name can be used again, so each comes with its time.
    pub app_passwords: Vec<(String, Timestamp)>,
}

impl Snapshot {
    pub fn of(keys: &Keys, theirs: &PdsAccount, password_version: i64) -> Self {
        let digest = |text: &str| keys.vault.digest("adopted login", text);
        let login = theirs.login.as_ref();
        Self {
            email_digest: login.map(|login| {
                let is_confirmed = login.email_confirmed_at.is_some();
                digest(&format!("{} {is_confirmed}", login.email))
            }),
            password_digest: login
                .and_then(|login| login.password_hash.as_ref())
                .map(|hash| digest(hash.as_stored())),
            password_version,
            app_passwords: theirs
                .app_passwords
                .iter()
                .map(|password| (password.name.clone(), password.created_at))
                .collect(),
        }
    }

    /// Without one on file, the account is as an import has just made it.
    pub fn load(tx: &mut Transaction, account: &Account, theirs: &PdsAccount) -> Result<Self> {
        match store::adopted::snapshot(tx.db, account.id)? {
            Some(json) => serde_json::from_str(&json).map_err(Error::internal),
            None => Ok(Self::of(tx.keys, theirs, 0)),
        }
    }

    pub fn save(&self, tx: &mut Transaction, account: &Account) -> Result<()> {
        let json = serde_json::to_string(self).map_err(Error::internal)?;
        Ok(store::adopted::put_snapshot(tx.db, account.id, &json)?)
    }
}

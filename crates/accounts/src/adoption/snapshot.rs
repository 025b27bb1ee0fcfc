//! What the PDS had for an account when we last looked. Comparing with it tells a change made there
//! from one made here.

use pds_store as store;
use pds_types::Timestamp;
use serde::{Deserialize, Serialize};

use super::records::{PdsAccount, PdsLogin};
use crate::account::import::{ImportedAccount, ImportedAppPassword, ImportedIdentity};
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Keys, Result};

/// It is stored as JSON, so new fields need defaults.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Snapshot {
    /// Of the address, and whether it was confirmed.
    pub email_digest: Option<String>,
    pub password_digest: Option<String>,
    /// The account's `password_version` while that was its password here too.
    pub password_version: i64,
    #[serde(default)]
    pub email_factor: bool,
    /// A name can be used again, so each comes with its time.
    pub app_passwords: Vec<(String, Timestamp)>,
}

impl Snapshot {
    pub fn of(keys: &Keys, theirs: &PdsAccount, password_version: i64) -> Self {
        Self {
            password_version,
            email_factor: theirs.email_factor == Some(true),
            ..Self::new(keys, theirs.login.as_ref(), &theirs.app_passwords)
        }
    }

    /// As JSON.
    pub fn of_import(keys: &Keys, record: &ImportedAccount) -> Result<String> {
        let ImportedIdentity::Existing(history) = &record.identity else {
            return Err(Error::internal("a PDS has only accounts with a DID"));
        };
        let login = PdsLogin {
            email: record.email.clone(),
            email_confirmed_at: history.email_confirmed_at,
            password_hash: Some(record.password_hash.clone()),
        };
        let snapshot = Self {
            email_factor: history.email_factor,
            ..Self::new(keys, Some(&login), &history.app_passwords)
        };
        serde_json::to_string(&snapshot).map_err(Error::internal)
    }

    fn new(keys: &Keys, login: Option<&PdsLogin>, app_passwords: &[ImportedAppPassword]) -> Self {
        let digest = |text: &str| keys.vault.digest("adopted login", text);
        Self {
            email_digest: login.map(|login| {
                let is_confirmed = login.email_confirmed_at.is_some();
                digest(&format!("{} {is_confirmed}", login.email))
            }),
            password_digest: login
                .and_then(|login| login.password_hash.as_ref())
                .map(|hash| digest(hash.as_stored())),
            password_version: 0,
            email_factor: false,
            app_passwords: app_passwords
                .iter()
                .map(|password| (password.name.clone(), password.created_at))
                .collect(),
        }
    }

    /// `None` for an account that was made here, or by a plain import.
    pub fn load(tx: &mut Transaction, account: &Account) -> Result<Option<Self>> {
        let json = store::adopted::snapshot(tx.db, account.id)?;
        let snapshot = json.map(|json| serde_json::from_str(&json));
        snapshot.transpose().map_err(Error::internal)
    }

    pub fn save(&self, tx: &mut Transaction, account: &Account) -> Result<()> {
        let json = serde_json::to_string(self).map_err(Error::internal)?;
        Ok(store::adopted::put_snapshot(tx.db, account.id, &json)?)
    }
}

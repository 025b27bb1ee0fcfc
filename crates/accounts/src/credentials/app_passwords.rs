//! Passwords for tools: made by the server, shown once, and narrower than the main one.

use pds_crypto::AppPassword;
use pds_store::app_passwords::{self, NewAppPassword};
use pds_types::{AppPasswordName, Timestamp};

use crate::foundation::audit::Action;
use crate::foundation::limits::NEW_APP_PASSWORDS;
use crate::{Caller, Error, Result};

const MAX_PER_ACCOUNT: usize = 100;

#[derive(Debug, Clone)]
pub struct AppPasswordInfo {
    pub name: String,
    pub privileged: bool,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    pub expires_at: Option<Timestamp>,
}

pub struct AppPasswordRequest {
    pub name: AppPasswordName,
    pub privileged: bool,
    /// When the password and its sessions end.
    pub expires_at: Option<Timestamp>,
}

use_cases!(AppPasswords, app_passwords);

impl AppPasswords<'_> {
    pub async fn create(
        self,
        caller: &Caller,
        request: AppPasswordRequest,
    ) -> Result<(AppPasswordInfo, AppPassword)> {
        let AppPasswordRequest {
            name,
            privileged,
            expires_at,
        } = request;
        if expires_at.is_some_and(|end| end <= self.now()) {
            return Err(Error::invalid_request("expiresAt must be in the future"));
        }
        self.charge(&caller.origin, [NEW_APP_PASSWORDS.of_caller(caller)])
            .await?;
        let password = AppPassword::generate();
        let tag = password.tag(&self.keys.vault, caller.did());
        let hash = self.hasher.hash(password.password().clone()).await?;
        self.transaction_as(caller, move |tx, account| {
            let existing = app_passwords::list(tx.db, account.id)?;
            if existing.iter().any(|row| row.name == name.as_str()) {
                return Err(Error::AppPasswordNameExists);
            }
            if existing.len() >= MAX_PER_ACCOUNT {
                return Err(Error::InvalidRequest(format!(
                    "An account can have {MAX_PER_ACCOUNT} app passwords; revoke one first"
                )));
            }
            let new = NewAppPassword {
                account_id: account.id,
                name: name.as_str(),
                tag: Some(&tag),
                password_hash: hash.as_stored(),
                privileged,
                created_at: tx.now,
                expires_at,
            };
            app_passwords::insert(tx.db, &[new])?;
            tx.audit(account.id, Action::AppPasswordCreated, name.as_str())?;
            let info = AppPasswordInfo {
                name: name.to_string(),
                privileged,
                created_at: tx.now,
                last_used_at: None,
                expires_at,
            };
            Ok((info, password))
        })
        .await
    }

    pub async fn list(self, caller: &Caller) -> Result<Vec<AppPasswordInfo>> {
        let id = caller.account.id;
        let rows = self
            .store
            .read(move |db| app_passwords::list(db, id))
            .await?;
        let infos = rows.into_iter().map(|row| AppPasswordInfo {
            name: row.name,
            privileged: row.privileged,
            created_at: row.created_at,
            last_used_at: row.last_used_at,
            expires_at: row.expires_at,
        });
        Ok(infos.collect())
    }

    /// Ends its sessions too. `name` is any text, as imported names follow no rule.
    pub async fn revoke(self, caller: &Caller, name: String) -> Result<()> {
        self.transaction_as(caller, move |tx, account| {
            if app_passwords::delete(tx.db, account.id, &name)? {
                tx.audit(account.id, Action::AppPasswordRevoked, &name)?;
            }
            Ok(())
        })
        .await
    }
}

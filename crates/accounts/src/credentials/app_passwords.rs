//! Passwords for tools: made by the server, shown once, and narrower than the main one.

use std::sync::Arc;

use pds_crypto::{AppPassword, Hasher};
use pds_i18n::message;
use pds_store as store;
use pds_store::app_passwords::{AppPasswordRow, NewAppPassword};
use pds_types::{AppPasswordName, AppPasswordScope, Timestamp};

use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::{self, NEW_APP_PASSWORDS};
use crate::foundation::transaction::Transaction;
use crate::hosts::kem_keys;
use crate::sessions::revocation;
use crate::{Account, Caller, Error, Result};

const MAX_PER_ACCOUNT: usize = 100;

#[derive(Debug, Clone)]
pub struct AppPasswordInfo {
    pub name: String,
    pub privileged: bool,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    pub expires_at: Option<Timestamp>,
    pub scope: Option<String>,
}

impl From<AppPasswordRow> for AppPasswordInfo {
    fn from(row: AppPasswordRow) -> Self {
        Self {
            name: row.name,
            privileged: row.privileged,
            created_at: row.created_at,
            last_used_at: row.last_used_at,
            expires_at: row.expires_at,
            scope: row.scope,
        }
    }
}

pub struct AppPasswordRequest {
    pub name: AppPasswordName,
    /// Allows direct messages. With a scope, only that counts.
    pub privileged: bool,
    pub scope: Option<AppPasswordScope>,
    /// When the password and its sessions end.
    pub expires_at: Option<Timestamp>,
}

pub struct AppPasswords<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) hasher: &'a Hasher,
}

impl AppPasswords<'_> {
    pub async fn create(
        &self,
        caller: &Caller,
        request: AppPasswordRequest,
    ) -> Result<(AppPasswordInfo, AppPassword)> {
        let AppPasswordRequest {
            name,
            privileged,
            scope,
            expires_at,
        } = request;
        let privileged = scope
            .as_ref()
            .map_or(privileged, AppPasswordScope::reaches_direct_messages);
        let uses_spaces = scope.iter().any(|scope| scope.permissions().uses_spaces());
        let scope = scope.map(|scope| scope.to_string());
        if expires_at.is_some_and(|end| end <= self.context.now()) {
            return Err(Error::invalid_request("expiresAt must be in the future"));
        }
        let charges = [caller.use_of(NEW_APP_PASSWORDS)];
        let receipt = limits::charge_up_front(self.context, &caller.requester, charges).await?;

        let password = AppPassword::generate();
        let hash = self.hasher.hash(password.password().clone()).await;
        let hash = receipt
            .refund_if_busy(self.context, &caller.requester, hash)
            .await?;
        caller
            .transaction(self.context, move |tx, account| {
                check_room_for(tx, &account, &name)?;
                let tag = password.tag(&tx.keys.vault, &account.did);
                let row = NewAppPassword {
                    account_id: account.id,
                    name: name.as_str(),
                    tag: Some(&tag),
                    password_hash: hash.as_stored(),
                    privileged,
                    created_at: tx.now,
                    expires_at,
                    scope: scope.as_deref(),
                };
                store::app_passwords::insert(tx.db, &[row])?;
                audit::record(tx, account.id, Action::AppPasswordCreated, name.as_str())?;
                if uses_spaces {
                    kem_keys::hurry(tx, &account)?;
                }
                let info = AppPasswordInfo {
                    name: name.to_string(),
                    privileged,
                    created_at: tx.now,
                    last_used_at: None,
                    expires_at,
                    scope,
                };
                Ok((info, password))
            })
            .await
    }

    pub async fn list(&self, caller: &Caller) -> Result<Vec<AppPasswordInfo>> {
        let id = caller.account.id;
        let rows = self
            .context
            .store
            .read(move |db| store::app_passwords::list(db, id))
            .await?;
        Ok(rows.into_iter().map(AppPasswordInfo::from).collect())
    }

    /// Ends its sessions too. `name` is any text, as imported names follow no rule.
    pub async fn revoke(&self, caller: &Caller, name: String) -> Result<()> {
        caller
            .transaction(self.context, move |tx, account| {
                revoke(tx, &account, &name).map(drop)
            })
            .await
    }
}

/// Returns whether the account had it.
pub(crate) fn revoke(tx: &mut Transaction, account: &Account, name: &str) -> Result<bool> {
    let was_there = store::app_passwords::delete(tx.db, account.id, name)?;
    if was_there {
        revocation::end_loose_tokens(tx, account)?;
        audit::record(tx, account.id, Action::AppPasswordRevoked, name)?;
    }
    Ok(was_there)
}

/// Their sessions end with them. Returns how many there were.
pub(crate) fn revoke_all(tx: &mut Transaction, account: &Account) -> Result<usize> {
    let revoked = store::app_passwords::delete_all(tx.db, account.id)?;
    if revoked > 0 {
        revocation::end_loose_tokens(tx, account)?;
        let detail = format!("all {revoked}");
        audit::record(tx, account.id, Action::AppPasswordRevoked, &detail)?;
    }
    Ok(revoked)
}

fn check_room_for(tx: &mut Transaction, account: &Account, name: &AppPasswordName) -> Result<()> {
    let existing = store::app_passwords::list(tx.db, account.id)?;
    if existing.iter().any(|row| row.name == name.as_str()) {
        return Err(Error::AppPasswordNameExists);
    }
    if existing.len() >= MAX_PER_ACCOUNT {
        return Err(Error::Refused(message!(
            "error-app-password-limit",
            count = MAX_PER_ACCOUNT
        )));
    }
    Ok(())
}

//! The sessions of `createSession`: an access token, and a refresh token that rotates.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::random;
use pds_store as store;
use pds_store::refresh_tokens::RefreshRecord;
use pds_store::sessions::SessionKind;

use super::lifetime::{self, SessionRights};
use super::revocation;
pub use super::tokens::SessionTokens;
use super::tokens::Tokens;
use crate::foundation::audit::{self, Action};
use crate::foundation::context::Context;
use crate::foundation::limits::LimitKey;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Error, Origin, Result};

/// The holder of a refresh token that is on file.
pub struct RefreshCaller {
    pub(super) account: Account,
    pub(super) origin: Origin,
    pub(super) token: RefreshRecord,
}

impl RefreshCaller {
    pub fn limit_key(&self) -> LimitKey {
        LimitKey::of_session(&self.token.session_id)
    }
}

pub struct BearerSessions<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl BearerSessions<'_> {
    pub async fn refresh(&self, caller: RefreshCaller) -> Result<SessionTokens> {
        let RefreshCaller {
            account,
            origin,
            token,
        } = caller;
        let grace = RepoLocation::of(&account)
            .token_lives(&self.context.config)
            .grace;
        let current = self
            .context
            .transaction(&origin, move |tx| rotate(tx, token, grace))
            .await?;
        // The signing is done out here, so that the one SQLite writer spends its time on writing.
        Tokens::of(self.context).mint_pair(account, &current)
    }

    pub async fn log_out(&self, caller: RefreshCaller) -> Result<()> {
        let RefreshCaller { origin, token, .. } = caller;
        self.context
            .transaction(&origin, move |tx| {
                let mut account = tx.lock_account(token.account_id)?;
                if revocation::end(tx, &mut account, &token.session_id)? {
                    audit::record(tx, account.id, Action::Logout, "")?;
                }
                Ok(())
            })
            .await
    }
}

pub(crate) fn start(
    tx: &mut Transaction,
    account: Account,
    rights: SessionRights,
) -> Result<SessionTokens> {
    let token = RefreshRecord {
        session_id: random::id(),
        jti: random::id(),
        issued_at: tx.now,
        expires_at: tx.now + tx.config.lives.refresh,
        grace_until: None,
        account_id: account.id,
        scope: rights.scope,
        session_ends_at: rights.ends_at,
    };
    lifetime::begin(
        tx,
        &account,
        &token.session_id,
        SessionKind::Bearer,
        rights,
        token.expires_at,
    )?;
    store::refresh_tokens::insert(tx.db, &token)?;
    Tokens::during(tx).mint_pair(account, &token)
}

/// Returns the session's current token after `used` has been used.
fn rotate(tx: &mut Transaction, used: RefreshRecord, grace: Duration) -> Result<RefreshRecord> {
    // Without a grace period this is one conditional update, which needs no lock: whatever ends a
    // session deletes the row that it looks for.
    if !grace.is_zero() {
        tx.lock_account(used.account_id)?;
    }
    let used_jti = used.jti;
    let next = RefreshRecord {
        jti: random::id(),
        issued_at: tx.now,
        expires_at: tx.now + tx.config.lives.refresh,
        grace_until: None,
        ..used
    };
    if store::refresh_tokens::rotate(tx.db, &used_jti, &next)? {
        if !grace.is_zero() {
            let replaced = RefreshRecord {
                jti: used_jti,
                grace_until: Some(tx.now + grace),
                ..next.clone()
            };
            store::refresh_tokens::insert(tx.db, &replaced)?;
        }
        return Ok(next);
    }

    // Another request has rotated it first.
    let session_id = &next.session_id;
    let is_in_grace =
        store::refresh_tokens::with_account(tx.db, session_id, &used_jti, tx.now)?.is_some();
    if is_in_grace {
        return store::refresh_tokens::current(tx.db, session_id)?.ok_or(Error::RevokedToken);
    }
    revocation::record_replay(tx, next.account_id, session_id)?;
    tx.commit_and_refuse(Error::RevokedToken)
}

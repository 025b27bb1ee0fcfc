//! The sessions of `createSession`: an access token, and a refresh token that rotates.

use std::sync::Arc;
use std::time::Duration;

use pds_crypto::random;
use pds_store as store;
use pds_store::refresh_tokens::{RefreshRecord, Rotation};
use pds_store::sessions::SessionKind;
use secrecy::ExposeSecret;

use super::grace::{self, Replaced};
use super::lifetime::{self, SessionRights};
use super::revocation;
pub use super::tokens::SessionTokens;
use super::tokens::{SessionClaims, Tokens};
use super::verified::{Use, VerifiedTokens};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::limits::LimitKey;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::{Account, Error, RequestContext, Result};

/// The holder of a refresh token that is on file.
pub struct RefreshCaller {
    pub(super) account: Account,
    pub(super) requester: RequestContext,
    /// The session's current one.
    pub(super) token: RefreshRecord,
    /// That of the one in hand, which may be an earlier one in its grace.
    pub(super) jti: String,
}

impl RefreshCaller {
    pub fn limit_key(&self) -> LimitKey {
        LimitKey::of_session(&self.token.session_id)
    }
}

pub struct BearerSessions<'a> {
    pub(crate) context: &'a Arc<Context>,
    pub(crate) verified: &'a VerifiedTokens,
}

impl BearerSessions<'_> {
    pub async fn refresh(&self, caller: RefreshCaller) -> Result<SessionTokens> {
        let RefreshCaller {
            account,
            requester,
            token,
            jti,
        } = caller;
        let current = if jti == token.jti {
            let grace = RepoLocation::of(&account)
                .token_lifetimes(&self.context.config)
                .grace;
            self.rotate(&requester, token, grace).await?
        } else {
            token
        };
        // The signing is done out here, so that the one SQLite writer spends its time on writing.
        let tokens = Tokens::of(self.context).mint_pair(account, &current)?;
        self.spare_verifying(&tokens.account, tokens.refresh_jwt.expose_secret());
        Ok(tokens)
    }

    pub async fn log_out(&self, caller: RefreshCaller) -> Result<()> {
        let RefreshCaller {
            requester, token, ..
        } = caller;
        self.context
            .transaction(&requester, move |tx| {
                let mut account = tx.lock_account(token.account_id)?;
                let holder = Subject::holder_of(tx.db, &token.session_id)?;
                if revocation::end(tx, &mut account, &token.session_id)? {
                    audit::record_about(tx, account.id, Action::Logout, "", holder)?;
                }
                Ok(())
            })
            .await
    }

    /// To verify ES256K costs as much as making the next two tokens.
    fn spare_verifying(&self, account: &Account, refresh_token: &str) {
        if RepoLocation::of(account).is_public_host(&self.context.config)
            && let Some(claims) = SessionClaims::of_own_signing(refresh_token)
        {
            self.verified.put(Use::Refresh, refresh_token, claims);
        }
    }

    /// Returns the session's current token after `used` has been used.
    async fn rotate(
        &self,
        requester: &RequestContext,
        used: RefreshRecord,
        grace: Duration,
    ) -> Result<RefreshRecord> {
        let now = self.context.now();
        let mut replaced = Replaced::of(&used)?;
        replaced.note_rotation(used.jti.clone(), now, grace);
        let next = RefreshRecord {
            jti: grace::jti_after(&used.jti, now),
            issued_at: now,
            expires_at: now + self.context.config.lifetimes.refresh,
            replaced: replaced.to_stored()?,
            ..used
        };
        let rotation = Rotation {
            used_jti: used.jti,
            next,
        };
        if self.context.hot.try_rotate(rotation.clone()).await? {
            return Ok(rotation.next);
        }
        self.context
            .transaction(requester, |tx| settle_race(tx, rotation))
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
        expires_at: tx.now + tx.config.lifetimes.refresh,
        replaced: Replaced::default().to_stored()?,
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

/// For a rotation that has met another request, or the end of its session.
fn settle_race(tx: &mut Transaction, rotation: Rotation) -> Result<RefreshRecord> {
    let Rotation { used_jti, next } = &rotation;
    tx.lock_account(next.account_id)?;
    if store::refresh_tokens::rotate(tx.db, &rotation)? {
        return Ok(rotation.next);
    }
    let current =
        store::refresh_tokens::current(tx.db, &next.session_id)?.ok_or(Error::RevokedToken)?;
    if grace::is_on_file(&current, used_jti, tx.now)? {
        return Ok(current);
    }
    revocation::record_replay(tx, next.account_id, &next.session_id)?;
    tx.commit_and_refuse(Error::RevokedToken)
}

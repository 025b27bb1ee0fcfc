//! Opening, rotating and ending sessions.

use std::time::Duration;

use pds_crypto::random;
use pds_store::accounts::AccountId;
use pds_store::refresh_tokens::{self, RefreshRecord};
use pds_store::sessions::{self, Session, SessionOrigin};
pub use pds_store::sessions::{SessionEntry, SessionKind};
use pds_types::{Scope, Timestamp};

use crate::foundation::audit::Action;
use crate::foundation::transaction::Transaction;
use crate::hosts::location::RepoLocation;
use crate::sessions::authenticate::RefreshCaller;
pub use crate::sessions::tokens::SessionTokens;
use crate::{Account, Caller, Error, Origin, RefreshReuse, Result};

/// What a login has earned.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SessionRights {
    pub scope: Scope,
    pub app_password_id: Option<i64>,
    pub ends_at: Option<Timestamp>,
}

impl SessionRights {
    pub fn of(scope: Scope) -> Self {
        Self {
            scope,
            app_password_id: None,
            ends_at: None,
        }
    }
}

use_cases!(Sessions, sessions);

impl Sessions<'_> {
    pub async fn refresh(self, caller: RefreshCaller) -> Result<SessionTokens> {
        let RefreshCaller {
            account,
            origin,
            token,
        } = caller;
        let grace = RepoLocation::of(&account).token_lives(&self.config).grace;
        let current = self
            .transaction(&origin, move |tx| tx.rotate(token, grace))
            .await?;
        // Signed out here, so that the one SQLite writer spends its time on writing.
        self.mint(account, &current)
    }

    pub async fn logout(self, caller: RefreshCaller) -> Result<()> {
        let RefreshCaller {
            account,
            origin,
            token,
        } = caller;
        self.transaction(&origin, move |tx| {
            let mut account = tx.lock_account(account.id)?;
            if tx.end_session(&mut account, &token.session_id)? {
                tx.audit(account.id, Action::Logout, "")?;
            }
            Ok(())
        })
        .await
    }

    /// A page of the caller's sessions, newest first, and the cursor of the next if this one is full.
    pub async fn list(
        self,
        caller: &Caller,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<SessionEntry>, Option<String>)> {
        let parse = |cursor: &str| {
            cursor.split_once(':').and_then(|(time, id)| {
                Some((Timestamp::from_millis(time.parse().ok()?), id.to_owned()))
            })
        };
        let after = cursor
            .map(|cursor| parse(cursor).ok_or_else(Error::bad_cursor))
            .transpose()?;
        let (account, now) = (caller.account.id, self.now());
        let page = self
            .store
            .read_many(move |db| sessions::page(db, account, now, after, limit))
            .await?;
        let next = page
            .get(limit as usize - 1)
            .map(|last| format!("{}:{}", last.session.created_at.millis(), last.session.id));
        Ok((page, next))
    }

    pub async fn revoke(self, caller: &Caller, id: String) -> Result<()> {
        self.transaction_as(caller, move |tx, mut account| {
            if tx.end_session(&mut account, &id)? {
                tx.audit(account.id, Action::SessionsRevoked, "one")?;
            }
            Ok(())
        })
        .await
    }

    pub async fn revoke_all(self, caller: &Caller, keep_current: bool) -> Result<()> {
        let keep = caller
            .session_id()
            .filter(|_| keep_current)
            .map(str::to_owned);
        self.transaction_as(caller, move |tx, mut account| {
            tx.end_sessions(&mut account, keep.as_deref())?;
            tx.audit(
                account.id,
                Action::SessionsRevoked,
                if keep.is_some() { "all others" } else { "all" },
            )
        })
        .await
    }

    /// Ends every session, app password and OAuth grant but the caller's own session.
    pub async fn rotate_credentials(self, caller: &Caller) -> Result<()> {
        let keep = caller.session_id().map(str::to_owned);
        self.transaction_as(caller, move |tx, mut account| {
            tx.end_sessions(&mut account, keep.as_deref())?;
            tx.revoke_app_passwords(&account)?;
            tx.audit(account.id, Action::SessionsRevoked, "all others")
        })
        .await
    }

    /// Deals with a refresh token of ours that is not on file. If its session lives, it was replayed.
    pub(crate) async fn note_replay(self, origin: &Origin, session_id: String) -> Result<()> {
        let Some(session) = self
            .store
            .read(move |db| sessions::get(db, &session_id))
            .await?
        else {
            return Ok(());
        };
        self.transaction(origin, move |tx| {
            tx.record_replay(session.account_id, &session.id)
        })
        .await
    }
}

impl Transaction<'_, '_> {
    pub fn open_bearer_session(
        &mut self,
        account: Account,
        grant: SessionRights,
    ) -> Result<SessionTokens> {
        let record = RefreshRecord {
            session_id: random::id(),
            jti: random::id(),
            issued_at: self.now,
            expires_at: self.refresh_expiry(),
            grace_until: None,
            account_id: account.id,
            scope: grant.scope,
            session_ends_at: grant.ends_at,
        };
        self.open_session(
            &account,
            record.session_id.clone(),
            SessionKind::Bearer,
            grant,
            record.expires_at,
        )?;
        refresh_tokens::insert(self.db, &record)?;
        self.service.mint(account, &record)
    }

    /// `idle_until` is when the session lapses if it is never used again.
    pub fn open_session(
        &mut self,
        account: &Account,
        id: String,
        kind: SessionKind,
        SessionRights {
            scope,
            app_password_id,
            ends_at,
        }: SessionRights,
        idle_until: Timestamp,
    ) -> Result<()> {
        let idle_until = idle_until.min(self.now + self.service.config.longest_session);
        let session = Session {
            id,
            account_id: account.id,
            app_password_id,
            kind,
            scope,
            created_at: self.now,
            authenticated_at: self.now,
            expires_at: ends_at,
            sweep_at: ends_at.map_or(idle_until, |end| end.min(idle_until)),
        };
        let origin = SessionOrigin {
            address: self.origin.shown_address(),
            user_agent: self.origin.shown_user_agent(),
        };
        Ok(sessions::insert(self.db, &session, &origin)?)
    }

    fn refresh_expiry(&self) -> Timestamp {
        self.now + self.service.config.lives.refresh
    }

    /// Returns the session's current token after `used` has been used.
    fn rotate(&mut self, used: RefreshRecord, grace: Duration) -> Result<RefreshRecord> {
        let RefreshRecord {
            jti,
            account_id: account,
            ..
        } = used;
        // Without a grace period this is one conditional update, which needs no lock: whatever ends a
        // session deletes the row that it looks for.
        if !grace.is_zero() {
            self.lock_account(account)?;
        }
        let (issued_at, expires_at) = (self.now, self.refresh_expiry());
        let next = RefreshRecord {
            jti: random::id(),
            issued_at,
            expires_at,
            grace_until: None,
            ..used
        };
        if refresh_tokens::rotate(self.db, &jti, &next)? {
            if !grace.is_zero() {
                let replaced = RefreshRecord {
                    jti,
                    grace_until: Some(self.now + grace),
                    ..next.clone()
                };
                refresh_tokens::insert(self.db, &replaced)?;
            }
            return Ok(next);
        }
        if refresh_tokens::with_account(self.db, &next.session_id, &jti, self.now)?.is_some() {
            return refresh_tokens::current(self.db, &next.session_id)?.ok_or(Error::RevokedToken);
        }
        self.record_replay(account, &next.session_id)?;
        self.commit_and_refuse(Error::RevokedToken)
    }

    pub fn record_replay(&mut self, account: AccountId, session_id: &str) -> Result<()> {
        let mut account = self.lock_account(account)?;
        if sessions::get(self.db, session_id)?.is_none() {
            return Ok(());
        }
        let revoke = self.service.config.refresh_reuse == RefreshReuse::Revoke;
        if revoke {
            self.end_session(&mut account, session_id)?;
        }
        self.audit(
            account.id,
            Action::RefreshReplayed,
            if revoke { "session ended" } else { "" },
        )
    }
}

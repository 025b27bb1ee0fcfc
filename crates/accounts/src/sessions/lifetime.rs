//! What all kinds of session have in common: a row that is made at login and swept when it lapses.

use pds_store as store;
use pds_store::sessions::{Lineage, Session, SessionKind, SessionOrigin};
use pds_types::{Scope, Timestamp};

use super::{last_use, requirement};
use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

/// For the row of an OAuth, OpenID or database session, whose own table says what it may do. Nothing
/// reads it, but the column cannot be null.
pub(crate) const UNREAD_SCOPE: Scope = Scope::AppPass;

/// What a session may do, and until when.
#[derive(Debug, Clone)]
pub(crate) struct SessionRights {
    pub scope: Scope,
    /// The session ends with this app password.
    pub app_password_id: Option<i64>,
    pub ends_at: Option<Timestamp>,
    pub lineage: Lineage,
}

impl SessionRights {
    pub fn full(lineage: Lineage) -> Self {
        Self {
            scope: Scope::Access,
            app_password_id: None,
            ends_at: None,
            lineage,
        }
    }

    pub fn of_app(end: Timestamp, lineage: Lineage) -> Self {
        Self::until(UNREAD_SCOPE, end, lineage)
    }

    pub fn until(scope: Scope, end: Timestamp, lineage: Lineage) -> Self {
        Self {
            scope,
            app_password_id: None,
            ends_at: Some(end),
            lineage,
        }
    }
}

/// `idle_until` is when the session lapses if it is never used again.
pub(crate) fn begin(
    tx: &mut Transaction,
    account: &Account,
    id: &str,
    kind: SessionKind,
    rights: SessionRights,
    idle_until: Timestamp,
) -> Result<()> {
    // Whoever is taken down can set nothing up, and must still be able to move away.
    if rights.app_password_id.is_none() && rights.scope != Scope::Takendown {
        requirement::check_may_begin(tx, account, kind)?;
    }
    let lapses_at = idle_until.min(tx.now + tx.config.longest_session);
    let session = Session {
        id: id.to_owned(),
        account_id: account.id,
        app_password_id: rights.app_password_id,
        kind,
        scope: rights.scope,
        created_at: tx.now,
        authenticated_at: tx.now,
        expires_at: rights.ends_at,
        sweep_at: rights.ends_at.map_or(lapses_at, |end| end.min(lapses_at)),
    };
    let origin = SessionOrigin {
        address: tx.requester.shown_address(),
        user_agent: tx.requester.shown_user_agent(),
    };
    Ok(store::sessions::insert(
        tx.db,
        &session,
        &origin,
        &rights.lineage,
    )?)
}

/// Deletes a session that has lapsed, or notes when to look at it again.
pub(crate) fn sweep(tx: &mut Transaction, seen: &Session, now: Timestamp) -> Result<()> {
    tx.lock_account(seen.account_id)?;
    let Some(session) = store::sessions::get(tx.db, &seen.id)? else {
        return Ok(());
    };
    let idle_until =
        store::refresh_tokens::current(tx.db, &session.id)?.map(|token| token.expires_at);
    let own_end = session.expires_at.into_iter().chain(idle_until).min();
    let latest_end = session.created_at + tx.config.longest_session;
    match own_end.map(|end| end.min(latest_end)) {
        Some(end) if now < end => store::sessions::postpone_sweep(tx.db, &session.id, end)?,
        _ => {
            last_use::keep(tx, session.account_id, Some(&session.id))?;
            store::sessions::delete(tx.db, session.account_id, &session.id)?;
        }
    }
    Ok(())
}

//! When an account's owner was last there: at a login, or in a session that has been refreshed since.

use std::time::Duration;

use pds_store::account_uses::SessionUse;
use pds_store::accounts::AccountId;
use pds_store::sessions::SessionKind;
use pds_store::{self as store, Db};
use pds_types::{DAY, Timestamp};

use crate::foundation::transaction::Transaction;
use crate::{Account, Result};

/// How far a browser's session is extended when it is used.
pub const BROWSER_SESSION_LIFETIME: Duration = DAY.saturating_mul(30);

pub(crate) fn of(db: &mut Db, account: &Account) -> store::Result<Timestamp> {
    let noted = store::account_uses::get(db, account.id)?;
    let latest = noted.max(in_sessions(db, account.id, None)?);
    Ok(latest.unwrap_or(account.created_at))
}

pub(crate) fn note_login(tx: &mut Transaction, account: AccountId) -> Result<()> {
    Ok(store::account_uses::put(tx.db, account, tx.now)?)
}

/// Call it before one of the account's sessions ends, or all of them.
pub(crate) fn keep(tx: &mut Transaction, account: AccountId, session: Option<&str>) -> Result<()> {
    if tx.config.dormant_after.is_some()
        && let Some(time) = in_sessions(tx.db, account, session)?
        && store::account_uses::get(tx.db, account)? < Some(time)
    {
        store::account_uses::put(tx.db, account, time)?;
    }
    Ok(())
}

fn in_sessions(
    db: &mut Db,
    account: AccountId,
    only: Option<&str>,
) -> store::Result<Option<Timestamp>> {
    let last_use = |session: SessionUse| {
        let (bearer, oauth, openid) = session.refreshed_at;
        let end = session
            .expires_at
            .filter(|_| session.kind == SessionKind::Browser);
        let extended_at = end.map(|end| end - BROWSER_SESSION_LIFETIME);
        [Some(session.created_at), bearer, oauth, openid, extended_at]
    };
    let sessions = store::account_uses::of_sessions(db, account, only)?;
    Ok(sessions.into_iter().flat_map(last_use).flatten().max())
}

//! Ending sessions so that they stay ended.

use pds_store as store;
use pds_store::accounts::AccountId;
use pds_store::sessions::SessionKind;

use super::{forwarding, last_use, old_tokens};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::{Account, RefreshReuse, Result};

/// Returns whether the account had that session.
pub(crate) fn end(tx: &mut Transaction, account: &mut Account, id: &str) -> Result<bool> {
    let session =
        store::sessions::get(tx.db, id)?.filter(|session| session.account_id == account.id);
    let Some(session) = session else {
        return Ok(false);
    };
    last_use::keep(tx, account.id, Some(id))?;
    store::sessions::delete(tx.db, account.id, id)?;
    if session.kind == SessionKind::Bearer {
        old_tokens::end_access(tx, account)?;
    }
    // Bots log out all day, and a host forwards nothing for an app password that could take the
    // account. A cookie, or an OpenID or database token, is no good at a host.
    let reaches_a_host = !matches!(
        session.kind,
        SessionKind::Browser | SessionKind::OpenId | SessionKind::Database
    );
    if session.app_password_id.is_none() && reaches_a_host {
        forwarding::pause(tx, account)?;
    }
    Ok(true)
}

/// Ends a session that may be in the wrong hands. Returns whether the account had it.
pub(crate) fn revoke(tx: &mut Transaction, account: &mut Account, id: &str) -> Result<bool> {
    let was_live = end(tx, account, id)?;
    if was_live {
        end_loose_tokens(tx, account)?;
    }
    Ok(was_live)
}

/// Ends the tokens that name no session, as any of them may have come from one that is revoked.
pub(crate) fn end_loose_tokens(tx: &mut Transaction, account: &Account) -> Result<()> {
    old_tokens::end_access(tx, account)?;
    Ok(store::accounts::set_revoked_at(tx.db, account.id, tx.now)?)
}

/// Whether a token that names no session has been ended. Its `iat` is in whole seconds, so one
/// from the very second of a revocation counts as older.
pub(crate) async fn has_ended(context: &Context, account: &Account, iat: i64) -> Result<bool> {
    let id = account.id;
    let revoked_at = context
        .store
        .read(move |db| store::accounts::revoked_at(db, id));
    Ok(revoked_at.await?.is_some_and(|time| iat <= time.seconds()))
}

/// Ends a browser's own session.
pub(crate) fn sign_out(tx: &mut Transaction, account: &mut Account, id: &str) -> Result<()> {
    end(tx, account, id)?;
    audit::record(tx, account.id, Action::Logout, "")
}

/// Ends every session but `keep`, OAuth grants included. Returns how many there were.
pub(crate) fn end_all(
    tx: &mut Transaction,
    account: &mut Account,
    keep: Option<&str>,
) -> Result<usize> {
    // Whoever began to set up an authenticator has seen its secret.
    store::totp::delete_unconfirmed(tx.db, account.id)?;
    end_loose_tokens(tx, account)?;
    last_use::keep(tx, account.id, None)?;
    let ended = store::sessions::delete_all(tx.db, account.id, keep)?;
    // Even if there was none: an intruder who has just logged out still holds a token that the host
    // takes.
    forwarding::pause(tx, account)?;
    Ok(ended)
}

/// Deals with a second use of a refresh token, as `PDS_REFRESH_REUSE` says.
pub(crate) fn record_replay(
    tx: &mut Transaction,
    account: AccountId,
    session_id: &str,
) -> Result<()> {
    let mut account = tx.lock_account(account)?;
    if store::sessions::get(tx.db, session_id)?.is_none() {
        return Ok(());
    }
    let holder = Subject::holder_of(tx.db, session_id)?;
    let detail = match tx.config.refresh_reuse {
        RefreshReuse::Log => "",
        RefreshReuse::Revoke => {
            revoke(tx, &mut account, session_id)?;
            "session ended"
        }
    };
    audit::record_about(tx, account.id, Action::RefreshReplayed, detail, holder)
}

//! An owner's view of their sessions, and ending them.

use std::sync::Arc;
use std::time::Duration;

use pds_store as store;
pub use pds_store::sessions::{SessionEntry, SessionKind};
use pds_types::Timestamp;

use super::caller::Caller;
use super::{forwarding, revocation};
use crate::foundation::audit::{self, Action};
use crate::foundation::audit_subject::Subject;
use crate::foundation::context::Context;
use crate::foundation::paging;
use crate::foundation::transaction::Transaction;
use crate::{Account, Error, Result};

pub struct Sessions<'a> {
    pub(crate) context: &'a Arc<Context>,
}

impl Sessions<'_> {
    /// A page of the caller's sessions, newest first, and the cursor of the next.
    pub async fn list(
        &self,
        caller: &Caller,
        cursor: Option<&str>,
        limit: i64,
    ) -> Result<(Vec<SessionEntry>, Option<String>)> {
        page(self.context, &caller.account, cursor, limit).await
    }

    pub async fn revoke(&self, caller: &Caller, id: String) -> Result<()> {
        caller
            .transaction(self.context, move |tx, mut account| {
                revoke(tx, &mut account, &id).map(drop)
            })
            .await
    }

    pub async fn revoke_all(&self, caller: &Caller, keep_current: bool) -> Result<()> {
        let keep = caller
            .session_id()
            .filter(|_| keep_current)
            .map(str::to_owned);
        caller
            .transaction(self.context, move |tx, mut account| {
                revocation::end_all(tx, &mut account, keep.as_deref())?;
                let which = if keep.is_some() { "all others" } else { "all" };
                audit::record(tx, account.id, Action::SessionsRevoked, which)
            })
            .await
    }

    /// For how long the account's host may still take the token of a session that has just ended.
    pub fn honoured_by_host_for(&self, account: &Account) -> Option<Duration> {
        forwarding::longest_token_at_host(&self.context.config, account)
    }

    /// Ends the caller's own session.
    pub async fn sign_out(&self, caller: &Caller) -> Result<()> {
        let id = caller.session_id().unwrap_or_default().to_owned();
        caller
            .transaction(self.context, move |tx, mut account| {
                revocation::sign_out(tx, &mut account, &id)
            })
            .await
    }
}

pub(crate) async fn page(
    context: &Context,
    account: &Account,
    cursor: Option<&str>,
    limit: i64,
) -> Result<(Vec<SessionEntry>, Option<String>)> {
    let after = cursor.map(parse_cursor).transpose()?;
    let account = account.id;
    let now = context.now();
    let page = context
        .store
        .read_many(move |db| store::sessions::page(db, account, now, after, limit))
        .await?;
    let next = paging::last_if_full(&page, limit).map(cursor_after);
    Ok((page, next))
}

/// Returns whether the account had it.
pub(crate) fn revoke(tx: &mut Transaction, account: &mut Account, id: &str) -> Result<bool> {
    let holder = Subject::holder_of(tx.db, id)?;
    let was_live = revocation::revoke(tx, account, id)?;
    if was_live {
        audit::record_about(tx, account.id, Action::SessionsRevoked, "one", holder)?;
    }
    Ok(was_live)
}

fn cursor_after(SessionEntry { session, .. }: &SessionEntry) -> String {
    format!("{}:{}", session.created_at.millis(), session.id)
}

fn parse_cursor(cursor: &str) -> Result<(Timestamp, String)> {
    let (millis, id) = cursor.split_once(':').ok_or_else(Error::bad_cursor)?;
    let millis = millis.parse().map_err(|_| Error::bad_cursor())?;
    Ok((Timestamp::from_millis(millis), id.to_owned()))
}

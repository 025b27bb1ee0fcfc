//! An account that is moving in, from `createAccount` until its DID document names this server.
//!
//! Until then its real home is elsewhere, so what is here can be cleared away.

use std::sync::Arc;
use std::time::Duration;

use pds_identity::Resolver;
use pds_store::{self as store, Db};
use pds_types::{AccountStatus, DAY, Did, Identifier};

use crate::account::status::deletion_deadline;
use crate::account::status::status_change::{self, StatusChange};
use crate::foundation::context::Context;
use crate::foundation::transaction::Transaction;
use crate::identity::document;
use crate::{Account, Error, RequestContext, Result};

/// After this long a move counts as given up, and its owner is warned of the deletion.
const PATIENCE: Duration = DAY.saturating_mul(7);

pub(crate) fn begin(tx: &mut Transaction, account: &Account) -> Result<()> {
    Ok(store::moves::insert(tx.db, account.id, tx.now + PATIENCE)?)
}

/// What is left of this DID here, if a new move may replace it: a deleted account, or an unfinished
/// move.
pub(crate) async fn find_remains(
    context: &Context,
    resolver: &Resolver,
    did: &Did,
) -> Result<Option<Account>> {
    let name = Identifier::from(did);
    let found = context
        .store
        .read_by(&name, |db, name| match store::accounts::find(db, name)? {
            Some(account) if is_replaceable(db, &account)? => Ok(Some(account)),
            _ => Ok(None),
        });
    let Some(account) = found.await? else {
        return Ok(None);
    };
    let lives_here = account.status != AccountStatus::Deleted
        && document::points_here(&context.config, resolver, &account).await?;
    Ok((!lives_here).then_some(account))
}

fn is_replaceable(db: &mut Db, account: &Account) -> store::Result<bool> {
    match account.status {
        AccountStatus::Deleted => Ok(true),
        AccountStatus::Deactivated => store::moves::exists(db, account.id),
        _ => Ok(false),
    }
}

/// Removes what [`find_remains`] has found. Its host is told by the usual task.
pub(crate) fn clear(tx: &mut Transaction, remains: &Account) -> Result<()> {
    let mut account = tx.lock_account(remains.id)?;
    if account.did != remains.did || !is_replaceable(tx.db, &account)? {
        return Err(Error::DidNotAvailable);
    }
    if account.status != AccountStatus::Deleted {
        if let Some(invite) = account.invite_id {
            store::invite_codes::give_back(tx.db, invite)?;
        }
        status_change::apply(tx, &mut account, StatusChange::Delete)?;
    }
    Ok(store::accounts::delete(tx.db, account.id)?)
}

/// Looks at one move that is overdue. Returns whether there was one.
pub(crate) async fn check_next(context: &Arc<Context>, resolver: &Resolver) -> Result<bool> {
    let now = context.now();
    let due = context
        .store
        .read(move |db| store::moves::next_due(db, now));
    let Some(id) = due.await? else {
        return Ok(false);
    };
    let claimed =
        context.store.write(
            move |db| match store::moves::claim(db, id, now, now + PATIENCE)? {
                true => store::accounts::get(db, id),
                false => Ok(None),
            },
        );
    let Some(seen) = claimed.await? else {
        return Ok(true);
    };
    let has_arrived = document::points_here(&context.config, resolver, &seen).await?;
    context
        .transaction(&RequestContext::SYSTEM, move |tx| {
            let mut account = tx.lock_account(id)?;
            if has_arrived && account.did == seen.did {
                store::moves::delete(tx.db, id)?;
                return deletion_deadline::cancel(tx, &mut account);
            }
            let is_waiting = account.status == AccountStatus::Deactivated
                && account.delete_after.is_none()
                && store::moves::exists(tx.db, id)?;
            if is_waiting {
                deletion_deadline::schedule(tx, &mut account, now)?;
            }
            Ok(())
        })
        .await?;
    Ok(true)
}

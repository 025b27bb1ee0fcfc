//! How far each hosted account's KEM key has come. An account without a row has not been looked at.

use diesel::prelude::*;
use pds_types::{AccountStatus, Did, Timestamp, text_enum};

use super::accounts::{Account, AccountId};
use crate::engine::per_engine;
use crate::schema::{accounts, kem_keys};
use crate::{Db, Result, Tx};

text_enum! {
    KemOutcome {
        Published = "published",
        /// Only its owner can change the DID document.
        NeedsOwner = "needs-owner",
        /// The DID names another server, or has been ended.
        Elsewhere = "elsewhere",
    }
}

pub fn outcome(db: &mut Db, account: AccountId) -> Result<Option<KemOutcome>> {
    let outcome = kem_keys::table.find(account).select(kem_keys::outcome);
    Ok(outcome.get_result(db.conn()).optional()?.flatten())
}

/// With a `due_at`, it is dealt with then, ahead of its turn.
pub fn put(
    tx: &mut Tx,
    account: AccountId,
    outcome: Option<KemOutcome>,
    due_at: Option<Timestamp>,
) -> Result<()> {
    let state = (kem_keys::outcome.eq(outcome), kem_keys::due_at.eq(due_at));
    per_engine!(tx, |conn| diesel::insert_into(kem_keys::table)
        .values((kem_keys::account_id.eq(account), state))
        .on_conflict(kem_keys::account_id)
        .do_update()
        .set(state)
        .execute(conn))?;
    Ok(())
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(kem_keys::table.find(account)).execute(tx.conn())?;
    Ok(())
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<AccountId>> {
    let due = kem_keys::table.filter(kem_keys::due_at.le(now));
    Ok(due
        .select(kem_keys::account_id)
        .first(db.conn())
        .optional()?)
}

/// Sets the next attempt, unless another node has just done so.
pub fn claim(tx: &mut Tx, account: AccountId, now: Timestamp, next: Timestamp) -> Result<bool> {
    let due = kem_keys::table
        .find(account)
        .filter(kem_keys::due_at.le(now));
    Ok(diesel::update(due)
        .set(kem_keys::due_at.eq(next))
        .execute(tx.conn())?
        > 0)
}

/// Drops the attempt that was set for then, and no other.
pub fn release(tx: &mut Tx, account: AccountId, due_at: Timestamp) -> Result<()> {
    diesel::update(
        kem_keys::table
            .find(account)
            .filter(kem_keys::due_at.eq(due_at)),
    )
    .set(kem_keys::due_at.eq(None::<Timestamp>))
    .execute(tx.conn())?;
    Ok(())
}

/// The first active account past `after`, on one of `hosts`, whose key is not published.
pub fn next_unpublished(db: &mut Db, hosts: &[Did], after: AccountId) -> Result<Option<AccountId>> {
    let published = kem_keys::table
        .filter(kem_keys::account_id.eq(accounts::id))
        .filter(kem_keys::outcome.eq(KemOutcome::Published));
    let waiting = accounts::table
        .filter(accounts::id.gt(after))
        .filter(accounts::status.eq(AccountStatus::Active))
        .filter(accounts::pending_until.is_null())
        .filter(accounts::host_did.eq_any(hosts))
        .filter(diesel::dsl::not(diesel::dsl::exists(published)));
    let first = waiting.order(accounts::id).select(accounts::id);
    Ok(first.first(db.conn()).optional()?)
}

pub fn count(db: &mut Db, outcome: KemOutcome) -> Result<i64> {
    let rows = kem_keys::table.filter(kem_keys::outcome.eq(outcome));
    Ok(rows.count().get_result(db.conn())?)
}

pub fn accounts_with(db: &mut Db, outcome: KemOutcome, limit: i64) -> Result<Vec<Account>> {
    let rows = kem_keys::table
        .inner_join(accounts::table)
        .filter(kem_keys::outcome.eq(outcome))
        .limit(limit);
    Ok(rows.select(Account::as_select()).load(db.conn())?)
}

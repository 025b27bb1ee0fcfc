//! Each account's log of signed PLC operations, as JSON.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::engine::per_engine;
use crate::schema::plc_operations as log;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = log, treat_none_as_default_value = false)]
pub struct LoggedOperation {
    pub account_id: AccountId,
    pub operation: String,
    pub created_at: Timestamp,
    /// When to try publishing it; `None` once a directory has it.
    pub publish_at: Option<Timestamp>,
}

pub fn append(tx: &mut Tx, operations: &[LoggedOperation]) -> Result<()> {
    per_engine!(tx, |conn| diesel::insert_into(log::table)
        .values(operations)
        .execute(conn))?;
    Ok(())
}

/// Oldest first.
pub fn of(db: &mut Db, account: AccountId) -> Result<Vec<LoggedOperation>> {
    Ok(log::table
        .filter(log::account_id.eq(account))
        .order(log::id)
        .select(LoggedOperation::as_select())
        .load(db.conn())?)
}

/// The first few that were stored, of any account.
pub fn earliest(db: &mut Db, limit: i64) -> Result<Vec<LoggedOperation>> {
    Ok(log::table
        .filter(log::id.gt(0))
        .order(log::id)
        .select(LoggedOperation::as_select())
        .limit(limit)
        .load(db.conn())?)
}

/// An account that has operations to publish.
pub fn next_unpublished(db: &mut Db, now: Timestamp) -> Result<Option<AccountId>> {
    Ok(log::table
        .filter(log::publish_at.le(now))
        .order(log::publish_at)
        .select(log::account_id)
        .first(db.conn())
        .optional()?)
}

/// Takes an account's due operations for this publisher alone until `lease_end`.
pub fn claim(
    tx: &mut Tx,
    account: AccountId,
    now: Timestamp,
    lease_end: Timestamp,
) -> Result<bool> {
    let due = log::table
        .filter(log::account_id.eq(account))
        .filter(log::publish_at.le(now));
    Ok(diesel::update(due)
        .set(log::publish_at.eq(lease_end))
        .execute(tx.conn())?
        > 0)
}

/// Of those that are still to be published.
pub fn set_publish_at(tx: &mut Tx, account: AccountId, at: Timestamp) -> Result<()> {
    let own = log::table.filter(log::account_id.eq(account));
    diesel::update(own.filter(log::publish_at.is_not_null()))
        .set(log::publish_at.eq(at))
        .execute(tx.conn())?;
    Ok(())
}

/// Takes the account's operations off the list of those to publish.
pub fn stop_publishing(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::update(log::table.filter(log::account_id.eq(account)))
        .set(log::publish_at.eq(None::<Timestamp>))
        .execute(tx.conn())?;
    Ok(())
}

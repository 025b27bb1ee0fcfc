//! New accounts that no host, directory or relay has been told of yet.

use diesel::prelude::*;
use pds_types::{Did, Timestamp};

use super::accounts::AccountId;
use crate::schema::launches;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = launches)]
pub struct LaunchRow {
    pub account_id: AccountId,
    /// Noted before that host is asked, so that a second try finds its repository.
    pub host_did: Option<Did>,
    pub attempts: i64,
    /// `None` until the account's address is confirmed.
    pub due_at: Option<Timestamp>,
}

pub fn insert(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::insert_into(launches::table)
        .values((launches::account_id.eq(account), launches::attempts.eq(0)))
        .execute(tx.conn())?;
    Ok(())
}

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<LaunchRow>> {
    let row = launches::table.find(account).select(LaunchRow::as_select());
    Ok(row.first(db.conn()).optional()?)
}

pub fn exists(db: &mut Db, account: AccountId) -> Result<bool> {
    Ok(get(db, account)?.is_some())
}

/// Does nothing for an account that is launched already.
pub fn set_due(tx: &mut Tx, account: AccountId, at: Timestamp) -> Result<()> {
    diesel::update(launches::table.find(account))
        .set(launches::due_at.eq(at))
        .execute(tx.conn())?;
    Ok(())
}

pub fn set_host(tx: &mut Tx, account: AccountId, host: &Did) -> Result<()> {
    diesel::update(launches::table.find(account))
        .set(launches::host_did.eq(host))
        .execute(tx.conn())?;
    Ok(())
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<LaunchRow>> {
    let due = launches::table.filter(launches::due_at.le(now));
    let first = due.order(launches::due_at).select(LaunchRow::as_select());
    Ok(first.first(db.conn()).optional()?)
}

/// Counts an attempt and sets the next, unless someone else has just done so.
pub fn claim(tx: &mut Tx, seen: &LaunchRow, next_attempt: Timestamp) -> Result<bool> {
    let unchanged = launches::table
        .find(seen.account_id)
        .filter(launches::attempts.eq(seen.attempts));
    let attempt = (
        launches::attempts.eq(seen.attempts + 1),
        launches::due_at.eq(next_attempt),
    );
    Ok(diesel::update(unchanged).set(attempt).execute(tx.conn())? > 0)
}

/// Those that have been tried more than once.
pub fn count_failing(db: &mut Db) -> Result<i64> {
    let due = launches::table.filter(launches::due_at.le(Timestamp::NEVER));
    Ok(due
        .filter(launches::attempts.gt(1))
        .count()
        .get_result(db.conn())?)
}

/// Returns whether there was one.
pub fn delete(tx: &mut Tx, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(launches::table.find(account)).execute(tx.conn())? > 0)
}

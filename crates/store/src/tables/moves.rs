//! Accounts that are moving in, and have not finished.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::moves;
use crate::{Db, Result, Tx};

pub fn insert(tx: &mut Tx, account: AccountId, check_at: Timestamp) -> Result<()> {
    diesel::insert_into(moves::table)
        .values((moves::account_id.eq(account), moves::check_at.eq(check_at)))
        .execute(tx.conn())?;
    Ok(())
}

pub fn exists(db: &mut Db, account: AccountId) -> Result<bool> {
    let found: i64 = moves::table.find(account).count().get_result(db.conn())?;
    Ok(found > 0)
}

/// Returns whether there was one.
pub fn delete(tx: &mut Tx, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(moves::table.find(account)).execute(tx.conn())? > 0)
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<AccountId>> {
    let due = moves::table.filter(moves::check_at.le(now));
    Ok(due.select(moves::account_id).first(db.conn()).optional()?)
}

/// Sets the next check, unless another node has just done so.
pub fn claim(tx: &mut Tx, account: AccountId, now: Timestamp, next: Timestamp) -> Result<bool> {
    let due = moves::table.find(account).filter(moves::check_at.le(now));
    let claim = diesel::update(due).set(moves::check_at.eq(next));
    Ok(claim.execute(tx.conn())? > 0)
}

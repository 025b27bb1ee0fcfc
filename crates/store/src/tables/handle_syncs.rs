//! Accounts whose DID document may not state their handle.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::handle_syncs as syncs;
use crate::{Db, Result, Tx};

pub fn put(tx: &mut Tx, account: AccountId, due_at: Timestamp) -> Result<()> {
    delete(tx, account)?;
    diesel::insert_into(syncs::table)
        .values((syncs::account_id.eq(account), syncs::due_at.eq(due_at)))
        .execute(tx.conn())?;
    Ok(())
}

pub fn exists(db: &mut Db, account: AccountId) -> Result<bool> {
    let found: i64 = syncs::table.find(account).count().get_result(db.conn())?;
    Ok(found > 0)
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<AccountId>> {
    let due = syncs::table.filter(syncs::due_at.le(now));
    Ok(due.select(syncs::account_id).first(db.conn()).optional()?)
}

/// Sets the next attempt, unless another node has just done so.
pub fn claim(tx: &mut Tx, account: AccountId, now: Timestamp, next: Timestamp) -> Result<bool> {
    let due = syncs::table.find(account).filter(syncs::due_at.le(now));
    let claim = diesel::update(due).set(syncs::due_at.eq(next));
    Ok(claim.execute(tx.conn())? > 0)
}

/// Deletes a claimed row, unless it has been put again since.
pub fn finish(tx: &mut Tx, account: AccountId, claimed_until: Timestamp) -> Result<()> {
    let claimed = syncs::table
        .find(account)
        .filter(syncs::due_at.eq(claimed_until));
    diesel::delete(claimed).execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(syncs::table.find(account)).execute(tx.conn())?;
    Ok(())
}

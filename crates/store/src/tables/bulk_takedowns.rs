//! Accounts that were taken down together.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::{bulk_takedown_members as members, bulk_takedowns as takedowns};
use crate::{Db, Result, Tx};

#[derive(Queryable)]
pub struct BulkTakedown {
    pub id: i64,
    pub reference: Option<String>,
    pub created_at: Timestamp,
    /// Those that are still down by it.
    pub accounts: i64,
}

pub fn insert(tx: &mut Tx, reference: Option<&str>, now: Timestamp) -> Result<i64> {
    let row = (
        takedowns::reference.eq(reference),
        takedowns::created_at.eq(now),
    );
    let insert = diesel::insert_into(takedowns::table).values(row);
    Ok(insert.returning(takedowns::id).get_result(tx.conn())?)
}

pub fn exists(db: &mut Db, id: i64) -> Result<bool> {
    Ok(takedowns::table
        .find(id)
        .count()
        .get_result::<i64>(db.conn())?
        > 0)
}

/// Those that could still be reversed, newest first.
pub fn reversible(db: &mut Db) -> Result<Vec<BulkTakedown>> {
    Ok(takedowns::table
        .inner_join(members::table.on(members::takedown_id.eq(takedowns::id)))
        .filter(takedowns::id.gt(0))
        .group_by(takedowns::id)
        .order(takedowns::id.desc())
        .select((
            takedowns::id,
            takedowns::reference,
            takedowns::created_at,
            diesel::dsl::count(members::account_id),
        ))
        .load(db.conn())?)
}

pub fn join(tx: &mut Tx, takedown: i64, account: AccountId) -> Result<()> {
    let row = (
        members::account_id.eq(account),
        members::takedown_id.eq(takedown),
    );
    diesel::insert_into(members::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

pub fn leave(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(members::table.find(account)).execute(tx.conn())?;
    Ok(())
}

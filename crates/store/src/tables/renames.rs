//! Changes of handle that are on their way to the directory.

use diesel::prelude::*;
use pds_types::{Handle, Timestamp};

use super::accounts::AccountId;
use crate::schema::renames;
use crate::{Db, Result, Tx};

#[derive(Clone, PartialEq, Queryable, Selectable, Insertable)]
#[diesel(table_name = renames)]
pub struct PendingRename {
    pub account_id: AccountId,
    pub handle: Handle,
    pub by_user: bool,
    pub check_at: Timestamp,
}

pub fn put(tx: &mut Tx, rename: &PendingRename) -> Result<()> {
    delete(tx, rename.account_id)?;
    diesel::insert_into(renames::table)
        .values(rename)
        .execute(tx.conn())?;
    Ok(())
}

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<PendingRename>> {
    let row = renames::table
        .find(account)
        .select(PendingRename::as_select());
    Ok(row.get_result(db.conn()).optional()?)
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<PendingRename>> {
    let due = renames::table.filter(renames::check_at.le(now));
    Ok(due
        .select(PendingRename::as_select())
        .first(db.conn())
        .optional()?)
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(renames::table.find(account)).execute(tx.conn())?;
    Ok(())
}

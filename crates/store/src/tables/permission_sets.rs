//! Our copies of published permission sets.

use diesel::prelude::*;
use pds_types::Timestamp;

use crate::engine::{load_unclaimed, per_engine};
use crate::schema::permission_sets as sets;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = sets)]
pub struct SetCopy {
    pub nsid: String,
    /// JSON.
    pub definition: String,
    pub checked_at: Timestamp,
    pub fetched_at: Timestamp,
}

pub fn get(db: &mut Db, nsid: &str) -> Result<Option<SetCopy>> {
    let copy = sets::table.find(nsid).select(SetCopy::as_select());
    Ok(copy.get_result(db.conn()).optional()?)
}

pub fn put(tx: &mut Tx, copy: &SetCopy) -> Result<()> {
    per_engine!(tx, |conn| diesel::insert_into(sets::table)
        .values(copy)
        .on_conflict(sets::nsid)
        .do_update()
        .set(copy)
        .execute(conn))?;
    Ok(())
}

/// Removes those that nobody has asked for since `before`.
pub fn sweep(tx: &mut Tx, before: Timestamp) -> Result<usize> {
    let unused = sets::table
        .filter(sets::checked_at.le(before))
        .select(sets::nsid);
    let unused: Vec<String> = load_unclaimed!(tx, unused)?;
    Ok(diesel::delete(sets::table.filter(sets::nsid.eq_any(unused))).execute(tx.conn())?)
}

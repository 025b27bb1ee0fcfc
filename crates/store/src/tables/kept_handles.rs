use diesel::prelude::*;
use pds_types::{Handle, Timestamp};

use super::accounts::AccountId;
use crate::engine::load_unclaimed;
use crate::schema::kept_handles as kept;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = kept)]
pub struct KeptHandle {
    pub handle: Handle,
    pub account_id: AccountId,
    pub expires_at: Timestamp,
}

/// Replaces an expired row that has not been swept.
pub fn put(tx: &mut Tx, row: &KeptHandle) -> Result<()> {
    delete(tx, &row.handle)?;
    diesel::insert_into(kept::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

/// Oldest first.
pub fn of(db: &mut Db, account: AccountId, now: Timestamp) -> Result<Vec<KeptHandle>> {
    let live = kept::table
        .filter(kept::account_id.eq(account))
        .filter(kept::expires_at.gt(now));
    Ok(live
        .order(kept::expires_at)
        .select(KeptHandle::as_select())
        .load(db.conn())?)
}

/// Which of these handles are kept for an account, and for which.
pub fn kept_among(
    db: &mut Db,
    handles: &[String],
    now: Timestamp,
) -> Result<Vec<(String, AccountId)>> {
    let live = kept::table
        .filter(kept::handle.eq_any(handles))
        .filter(kept::expires_at.gt(now));
    Ok(live
        .select((kept::handle, kept::account_id))
        .load(db.conn())?)
}

pub fn delete(tx: &mut Tx, handle: &Handle) -> Result<()> {
    diesel::delete(kept::table.find(handle)).execute(tx.conn())?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired: Vec<String> = load_unclaimed!(
        tx,
        kept::table
            .filter(kept::expires_at.le(now))
            .select(kept::handle)
    )?;
    Ok(diesel::delete(kept::table.filter(kept::handle.eq_any(expired))).execute(tx.conn())?)
}

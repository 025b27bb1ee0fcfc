//! What each `ref:` in an access token stands for.

use diesel::prelude::*;
use pds_types::Timestamp;

use crate::engine::{load_unclaimed, per_engine};
use crate::schema::scope_references as references;
use crate::{Db, Result, Tx};

pub fn get(db: &mut Db, reference: &str) -> Result<Option<String>> {
    let scope = references::table.find(reference).select(references::scope);
    Ok(scope.get_result(db.conn()).optional()?)
}

pub fn expiry(db: &mut Db, reference: &str) -> Result<Option<Timestamp>> {
    let expiry = references::table
        .find(reference)
        .select(references::expires_at);
    Ok(per_engine!(db, |conn| expiry.get_result(conn)).optional()?)
}

pub fn put(tx: &mut Tx, reference: &str, scope: &str, expires_at: Timestamp) -> Result<()> {
    let expiry = references::expires_at.eq(expires_at);
    let row = (
        references::reference.eq(reference),
        references::scope.eq(scope),
        expiry,
    );
    per_engine!(tx, |conn| diesel::insert_into(references::table)
        .values(row)
        .on_conflict(references::reference)
        .do_update()
        .set(expiry)
        .execute(conn))?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired = references::table.filter(references::expires_at.le(now));
    let expired: Vec<String> = load_unclaimed!(tx, expired.select(references::reference))?;
    let rows = references::table.filter(references::reference.eq_any(expired));
    Ok(diesel::delete(rows).execute(tx.conn())?)
}

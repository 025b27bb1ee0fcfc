//! Counts by the hour since 1970.

use std::ops::Range;

use diesel::prelude::*;

use crate::engine::per_engine;
use crate::schema::failed_logins as counts;
use crate::{Db, Result, Tx};

pub fn add(tx: &mut Tx, hour: i64, failures: i64) -> Result<()> {
    let upsert = diesel::insert_into(counts::table)
        .values((counts::hour.eq(hour), counts::failures.eq(failures)))
        .on_conflict(counts::hour)
        .do_update()
        .set(counts::failures.eq(counts::failures + failures));
    per_engine!(tx, |conn| upsert.execute(conn))?;
    Ok(())
}

pub fn sum(db: &mut Db, hours: Range<i64>) -> Result<i64> {
    let within = counts::table.filter(counts::hour.between(hours.start, hours.end - 1));
    let failures: Vec<i64> = within.select(counts::failures).load(db.conn())?;
    Ok(failures.iter().sum())
}

pub fn forget_before(tx: &mut Tx, hour: i64) -> Result<()> {
    diesel::delete(counts::table.filter(counts::hour.lt(hour))).execute(tx.conn())?;
    Ok(())
}

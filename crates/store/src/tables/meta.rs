//! Facts about the database itself.

use diesel::prelude::*;

use crate::engine::per_engine;
use crate::schema::meta;
use crate::{Db, Result, Tx};

pub fn get(db: &mut Db, name: &str) -> Result<Option<String>> {
    Ok(meta::table
        .filter(meta::name.eq(name))
        .select(meta::value)
        .get_result(db.conn())
        .optional()?)
}

/// Stores `value` unless the name has one already, and returns what is stored.
pub fn get_or_insert(tx: &mut Tx, name: &str, value: &str) -> Result<String> {
    let insert =
        diesel::insert_into(meta::table).values((meta::name.eq(name), meta::value.eq(value)));
    per_engine!(tx, |conn| insert.on_conflict_do_nothing().execute(conn))?;
    Ok(get(tx, name)?.unwrap_or_default())
}

pub fn put(tx: &mut Tx, name: &str, value: &str) -> Result<()> {
    let upsert = diesel::insert_into(meta::table)
        .values((meta::name.eq(name), meta::value.eq(value)))
        .on_conflict(meta::name)
        .do_update()
        .set(meta::value.eq(value));
    per_engine!(tx, |conn| upsert.execute(conn))?;
    Ok(())
}

pub fn delete(tx: &mut Tx, name: &str) -> Result<()> {
    diesel::delete(meta::table.filter(meta::name.eq(name))).execute(tx.conn())?;
    Ok(())
}

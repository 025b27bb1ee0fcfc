//! Which records have been imported, so that a second run neither doubles nor revives an account.

use diesel::prelude::*;

use crate::engine::per_engine;
use crate::schema::imports;
use crate::{Db, Result, Tx};

pub fn among(db: &mut Db, digests: &[String]) -> Result<Vec<String>> {
    Ok(imports::table
        .filter(imports::source_digest.eq_any(digests))
        .select(imports::source_digest)
        .load(db.conn())?)
}

pub fn insert(tx: &mut Tx, digests: &[String]) -> Result<()> {
    let rows: Vec<_> = digests
        .iter()
        .map(|digest| imports::source_digest.eq(digest))
        .collect();
    per_engine!(tx, |conn| diesel::insert_into(imports::table)
        .values(&rows)
        .execute(conn))?;
    Ok(())
}

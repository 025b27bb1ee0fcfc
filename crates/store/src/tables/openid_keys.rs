//! The keys that sign ID tokens.

use diesel::prelude::*;
use pds_types::{SigningAlgorithm, Timestamp};

use crate::schema::openid_keys as keys;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = keys)]
pub struct KeyRow {
    pub id: String,
    pub algorithm: SigningAlgorithm,
    pub sealed_private_key: String,
    /// Its entry in the JWKS.
    pub public_key: String,
    pub signs_from: Timestamp,
}

/// Newest first. There are only ever a few.
pub fn all(db: &mut Db) -> Result<Vec<KeyRow>> {
    Ok(keys::table
        .order(keys::signs_from.desc())
        .select(KeyRow::as_select())
        .load(db.conn())?)
}

/// Reads them, and keeps other changes to them waiting until this transaction ends.
pub fn lock_all(tx: &mut Tx) -> Result<Vec<KeyRow>> {
    tx.take_turn("OpenID keys")?;
    all(tx)
}

pub fn insert(tx: &mut Tx, key: &KeyRow) -> Result<()> {
    diesel::insert_into(keys::table)
        .values(key)
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, id: &str) -> Result<()> {
    diesel::delete(keys::table.find(id)).execute(tx.conn())?;
    Ok(())
}

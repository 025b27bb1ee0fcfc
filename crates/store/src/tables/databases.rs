//! The audiences of database sessions.

use diesel::prelude::*;
use pds_types::Timestamp;

use crate::engine::per_engine;
use crate::schema::databases;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = databases, treat_none_as_default_value = false, treat_none_as_null = true)]
pub struct Database {
    /// `<namespace>/<database>`
    pub name: String,
    /// `None` if release 1 made the database and it has not been used.
    pub sealed_key: Option<String>,
    pub ttl_seconds: i64,
    pub role: Option<String>,
    /// Whether this service's own accounts are its users.
    pub for_accounts: bool,
    /// In epoch seconds, as `iat` is.
    pub tokens_min_iat: i64,
    pub created_at: Timestamp,
    /// Whether its key is an ES256 pair, and not an HS256 secret.
    pub is_asymmetric: bool,
}

/// Returns whether the name was free.
pub fn insert(tx: &mut Tx, database: &Database) -> Result<bool> {
    Ok(per_engine!(tx, |conn| diesel::insert_into(databases::table)
        .values(database)
        .on_conflict_do_nothing()
        .execute(conn))?
        > 0)
}

pub fn get(db: &mut Db, name: &str) -> Result<Option<Database>> {
    Ok(databases::table
        .find(name)
        .select(Database::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Reads it, and keeps other changes to it waiting until this transaction ends.
pub fn lock(tx: &mut Tx, name: &str) -> Result<Option<Database>> {
    tx.take_turn(&format!("database {name}"))?;
    get(tx, name)
}

pub fn save(tx: &mut Tx, database: &Database) -> Result<()> {
    diesel::update(databases::table.find(&database.name))
        .set(database)
        .execute(tx.conn())?;
    Ok(())
}

pub fn all(db: &mut Db) -> Result<Vec<Database>> {
    Ok(databases::table
        .order(databases::name)
        .select(Database::as_select())
        .load(db.conn())?)
}

pub fn delete(tx: &mut Tx, name: &str) -> Result<()> {
    diesel::delete(databases::table.find(name)).execute(tx.conn())?;
    Ok(())
}

//! Bearer tokens with which an operator's own servers ask for database sessions.

use diesel::prelude::*;
use pds_types::Timestamp;

use crate::schema::api_tokens as tokens;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = tokens)]
pub struct ApiToken {
    pub id: String,
    pub token_digest: String,
    pub namespace: String,
    /// Separated by spaces. Empty covers the whole namespace.
    pub databases: String,
    pub created_at: Timestamp,
}

pub fn insert(tx: &mut Tx, token: &ApiToken) -> Result<()> {
    diesel::insert_into(tokens::table)
        .values(token)
        .execute(tx.conn())?;
    Ok(())
}

pub fn by_digest(db: &mut Db, digest: &str) -> Result<Option<ApiToken>> {
    Ok(tokens::table
        .filter(tokens::token_digest.eq(digest))
        .select(ApiToken::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn all(db: &mut Db) -> Result<Vec<ApiToken>> {
    Ok(tokens::table
        .order(tokens::created_at)
        .select(ApiToken::as_select())
        .load(db.conn())?)
}

pub fn delete(tx: &mut Tx, id: &str) -> Result<bool> {
    Ok(diesel::delete(tokens::table.find(id)).execute(tx.conn())? > 0)
}

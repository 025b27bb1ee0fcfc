use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::passkeys;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable, Identifiable, AsChangeset)]
#[diesel(table_name = passkeys, treat_none_as_default_value = false)]
pub struct PasskeyRow {
    pub id: String,
    #[diesel(skip_update)]
    pub account_id: AccountId,
    pub name: String,
    pub credential: String,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
}

#[diesel::dsl::auto_type]
fn of(account: AccountId) -> _ {
    passkeys::table.filter(passkeys::account_id.eq(account))
}

pub fn insert(tx: &mut Tx, row: &PasskeyRow) -> Result<()> {
    diesel::insert_into(passkeys::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

pub fn get(db: &mut Db, id: &str) -> Result<Option<PasskeyRow>> {
    Ok(passkeys::table
        .find(id)
        .select(PasskeyRow::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Oldest first.
pub fn list(db: &mut Db, account: AccountId) -> Result<Vec<PasskeyRow>> {
    Ok(of(account)
        .order((passkeys::created_at, passkeys::id))
        .select(PasskeyRow::as_select())
        .load(db.conn())?)
}

pub fn save(tx: &mut Tx, row: &PasskeyRow) -> Result<()> {
    diesel::update(row).set(row).execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, row: &PasskeyRow) -> Result<()> {
    diesel::delete(row).execute(tx.conn())?;
    Ok(())
}

/// Returns how many there were.
pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<usize> {
    Ok(diesel::delete(of(account)).execute(tx.conn())?)
}

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::engine::per_engine;
use crate::schema::app_passwords;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = app_passwords)]
pub struct AppPasswordRow {
    pub id: i64,
    pub name: String,
    pub tag: Option<String>,
    pub password_hash: String,
    pub privileged: bool,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    pub expires_at: Option<Timestamp>,
    pub scope: Option<String>,
}

#[derive(Insertable)]
#[diesel(table_name = app_passwords, treat_none_as_default_value = false)]
pub struct NewAppPassword<'a> {
    pub account_id: AccountId,
    pub name: &'a str,
    pub tag: Option<&'a str>,
    pub password_hash: &'a str,
    pub privileged: bool,
    pub created_at: Timestamp,
    pub expires_at: Option<Timestamp>,
    pub scope: Option<&'a str>,
}

#[diesel::dsl::auto_type]
fn of(account: AccountId) -> _ {
    app_passwords::table.filter(app_passwords::account_id.eq(account))
}

pub fn insert(tx: &mut Tx, passwords: &[NewAppPassword]) -> Result<()> {
    per_engine!(tx, |conn| diesel::insert_into(app_passwords::table)
        .values(passwords)
        .execute(conn))?;
    Ok(())
}

/// Newest first.
pub fn list(db: &mut Db, account: AccountId) -> Result<Vec<AppPasswordRow>> {
    Ok(of(account)
        .order(app_passwords::id.desc())
        .select(AppPasswordRow::as_select())
        .load(db.conn())?)
}

/// The row with this tag, and any imported ones that have no tag yet.
pub fn candidates(db: &mut Db, account: AccountId, tag: &str) -> Result<Vec<AppPasswordRow>> {
    let rows = of(account).filter(app_passwords::tag.eq(tag).or(app_passwords::tag.is_null()));
    Ok(rows.select(AppPasswordRow::as_select()).load(db.conn())?)
}

pub fn get(db: &mut Db, id: i64) -> Result<Option<AppPasswordRow>> {
    Ok(app_passwords::table
        .find(id)
        .select(AppPasswordRow::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Notes a login, and stores the tag and hash that an imported password gets at its first.
pub fn mark_used(tx: &mut Tx, id: i64, tag: &str, hash: &str, now: Timestamp) -> Result<()> {
    let change = (
        app_passwords::last_used_at.eq(now),
        app_passwords::tag.eq(tag),
        app_passwords::password_hash.eq(hash),
    );
    diesel::update(app_passwords::table.find(id))
        .set(change)
        .execute(tx.conn())?;
    Ok(())
}

/// Its sessions go with it. Returns whether it existed.
pub fn delete(tx: &mut Tx, account: AccountId, name: &str) -> Result<bool> {
    Ok(diesel::delete(of(account).filter(app_passwords::name.eq(name))).execute(tx.conn())? > 0)
}

/// Returns how many there were.
pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<usize> {
    Ok(diesel::delete(of(account)).execute(tx.conn())?)
}

//! Who may use the console, and which of their sessions have proved a second factor.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::{operator_passkeys as passkeys, operator_sessions as sessions, operators};
use crate::{Db, Result, Tx};

/// There are only ever a few.
pub fn all(db: &mut Db) -> Result<Vec<AccountId>> {
    let ids = operators::table.select(operators::account_id);
    Ok(ids.order(operators::account_id).load(db.conn())?)
}

pub fn insert(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::insert_into(operators::table)
        .values(operators::account_id.eq(account))
        .execute(tx.conn())?;
    Ok(())
}

/// Returns whether it was one.
pub fn delete(tx: &mut Tx, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(operators::table.find(account)).execute(tx.conn())? > 0)
}

pub fn proved_until(db: &mut Db, session: &str) -> Result<Option<Timestamp>> {
    let end = sessions::table.find(session).select(sessions::expires_at);
    Ok(end.get_result(db.conn()).optional()?)
}

/// The account must be locked.
pub fn set_proved_until(tx: &mut Tx, session: &str, end: Timestamp) -> Result<()> {
    diesel::delete(sessions::table.find(session)).execute(tx.conn())?;
    diesel::insert_into(sessions::table)
        .values((
            sessions::session_id.eq(session),
            sessions::expires_at.eq(end),
        ))
        .execute(tx.conn())?;
    Ok(())
}

pub fn is_trusted(db: &mut Db, passkey: &str) -> Result<bool> {
    let row = passkeys::table.find(passkey);
    Ok(row.count().get_result::<i64>(db.conn())? > 0)
}

/// The account must be locked.
pub fn trust(tx: &mut Tx, passkey: &str) -> Result<()> {
    if super::passkeys::get(tx, passkey)?.is_some() && !is_trusted(tx, passkey)? {
        diesel::insert_into(passkeys::table)
            .values(passkeys::passkey_id.eq(passkey))
            .execute(tx.conn())?;
    }
    Ok(())
}

//! Authenticator secrets.

use diesel::prelude::*;

use super::accounts::AccountId;
use crate::schema::totp;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = totp, treat_none_as_default_value = false)]
pub struct TotpRow {
    /// Tells it from the account's earlier and later ones.
    pub id: String,
    pub account_id: AccountId,
    pub sealed_secret: String,
    /// False until a code has shown that the app has the secret.
    pub confirmed: bool,
    /// The time step of the last code accepted. It and all before it are spent.
    pub last_step: i64,
    /// The session that began the set-up.
    pub begun_in: Option<String>,
}

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<TotpRow>> {
    Ok(totp::table
        .find(account)
        .select(TotpRow::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// The account's authenticator, if one is on.
pub fn active(db: &mut Db, account: AccountId) -> Result<Option<TotpRow>> {
    Ok(get(db, account)?.filter(|row| row.confirmed))
}

pub fn insert(tx: &mut Tx, row: &TotpRow) -> Result<()> {
    diesel::insert_into(totp::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

pub fn accept_step(tx: &mut Tx, account: AccountId, step: i64) -> Result<()> {
    diesel::update(totp::table.find(account))
        .set(totp::last_step.eq(step))
        .execute(tx.conn())?;
    Ok(())
}

pub fn confirm(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::update(totp::table.find(account))
        .set(totp::confirmed.eq(true))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(totp::table.find(account)).execute(tx.conn())?;
    Ok(())
}

pub fn delete_unconfirmed(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(totp::table.find(account).filter(totp::confirmed.eq(false)))
        .execute(tx.conn())?;
    Ok(())
}

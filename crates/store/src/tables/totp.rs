//! Authenticator secrets, and the recovery codes that go with them.

use diesel::prelude::*;

use super::accounts::AccountId;
use crate::schema::{recovery_codes, totp};
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = totp)]
pub struct TotpRow {
    pub account_id: AccountId,
    pub sealed_secret: String,
    /// False until a code has shown that the app has the secret.
    pub confirmed: bool,
    /// The time step of the last code accepted. It and all before it are spent.
    pub last_step: i64,
}

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<TotpRow>> {
    Ok(totp::table
        .find(account)
        .select(TotpRow::as_select())
        .get_result(db.conn())
        .optional()?)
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

/// Its recovery codes go with it.
pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(totp::table.find(account)).execute(tx.conn())?;
    Ok(())
}

pub fn delete_unconfirmed(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(totp::table.find(account).filter(totp::confirmed.eq(false)))
        .execute(tx.conn())?;
    Ok(())
}

pub fn add_recovery_code(tx: &mut Tx, account: AccountId, digest: &str) -> Result<()> {
    let row = (
        recovery_codes::account_id.eq(account),
        recovery_codes::code_digest.eq(digest),
    );
    diesel::insert_into(recovery_codes::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

pub fn spend_recovery_code(tx: &mut Tx, account: AccountId, digest: &str) -> Result<bool> {
    Ok(diesel::delete(recovery_codes::table.find((account, digest))).execute(tx.conn())? > 0)
}

/// The stored forms of those that are left.
pub fn recovery_codes(db: &mut Db, account: AccountId) -> Result<Vec<String>> {
    let own = recovery_codes::table.filter(recovery_codes::account_id.eq(account));
    Ok(own.select(recovery_codes::code_digest).load(db.conn())?)
}

pub fn delete_recovery_codes(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(recovery_codes::table.filter(recovery_codes::account_id.eq(account)))
        .execute(tx.conn())?;
    Ok(())
}

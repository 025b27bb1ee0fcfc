use diesel::prelude::*;

use super::accounts::AccountId;
use crate::schema::recovery_codes as codes;
use crate::{Db, Result, Tx};

#[diesel::dsl::auto_type]
fn of(account: AccountId) -> _ {
    codes::table.filter(codes::account_id.eq(account))
}

pub fn insert(tx: &mut Tx, account: AccountId, digest: &str) -> Result<()> {
    let row = (codes::account_id.eq(account), codes::code_digest.eq(digest));
    diesel::insert_into(codes::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

/// Returns whether the account had it.
pub fn delete(tx: &mut Tx, account: AccountId, digest: &str) -> Result<bool> {
    Ok(diesel::delete(codes::table.find((account, digest))).execute(tx.conn())? > 0)
}

/// The stored forms of those that are left.
pub fn list(db: &mut Db, account: AccountId) -> Result<Vec<String>> {
    Ok(of(account).select(codes::code_digest).load(db.conn())?)
}

pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(of(account)).execute(tx.conn())?;
    Ok(())
}

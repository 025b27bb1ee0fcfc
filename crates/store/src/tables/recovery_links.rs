//! An account has at most one, so lapsed ones need no sweep.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::schema::recovery_links as links;
use crate::{Db, Result, Tx};

/// The account must be locked.
pub fn replace(tx: &mut Tx, account: AccountId, digest: &str, expires_at: Timestamp) -> Result<()> {
    delete(tx, account)?;
    diesel::insert_into(links::table)
        .values((
            links::account_id.eq(account),
            links::token_digest.eq(digest),
            links::expires_at.eq(expires_at),
        ))
        .execute(tx.conn())?;
    Ok(())
}

pub fn owner(db: &mut Db, digest: &str, now: Timestamp) -> Result<Option<AccountId>> {
    let live = links::table
        .filter(links::token_digest.eq(digest))
        .filter(links::expires_at.gt(now));
    Ok(live
        .select(links::account_id)
        .get_result(db.conn())
        .optional()?)
}

pub fn expiry(db: &mut Db, account: AccountId, now: Timestamp) -> Result<Option<Timestamp>> {
    let live = links::table.find(account).filter(links::expires_at.gt(now));
    Ok(live
        .select(links::expires_at)
        .get_result(db.conn())
        .optional()?)
}

/// Returns whether there was one.
pub fn delete(tx: &mut Tx, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(links::table.find(account)).execute(tx.conn())? > 0)
}

//! An account's app preferences. They are JSON, and come back as they went in.

use diesel::prelude::*;

use super::accounts::AccountId;
use crate::schema::preferences;
use crate::{Db, Result, Tx};

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<String>> {
    let items = preferences::table.find(account).select(preferences::items);
    Ok(items.get_result(db.conn()).optional()?)
}

/// The account must be locked.
pub fn put(tx: &mut Tx, account: AccountId, items: &str) -> Result<()> {
    delete(tx, account)?;
    diesel::insert_into(preferences::table)
        .values((
            preferences::account_id.eq(account),
            preferences::items.eq(items),
        ))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(preferences::table.find(account)).execute(tx.conn())?;
    Ok(())
}

//! The groups that an operator has put accounts in.

use diesel::prelude::*;
use pds_types::Slug;

use super::accounts::{Account, AccountId};
use crate::schema::{accounts, group_members as members};
use crate::{Db, Result, Tx};

pub fn of_account(db: &mut Db, account: AccountId) -> Result<Vec<Slug>> {
    Ok(members::table
        .filter(members::account_id.eq(account))
        .order(members::group_name)
        .select(members::group_name)
        .load(db.conn())?)
}

/// Members by group. `after` is the last one already seen.
pub fn page(db: &mut Db, after: (&str, AccountId), limit: i64) -> Result<Vec<(Slug, Account)>> {
    let (group, account) = after;
    Ok(members::table
        .inner_join(accounts::table)
        .filter(members::group_name.ge(group))
        .filter(
            members::group_name
                .gt(group)
                .or(members::account_id.gt(account)),
        )
        .order((members::group_name, members::account_id))
        .limit(limit)
        .select((members::group_name, Account::as_select()))
        .load(db.conn())?)
}

pub fn join(tx: &mut Tx, group: &Slug, account: AccountId) -> Result<()> {
    diesel::insert_into(members::table)
        .values((
            members::group_name.eq(group),
            members::account_id.eq(account),
        ))
        .execute(tx.conn())?;
    Ok(())
}

/// Returns whether it was a member.
pub fn leave(tx: &mut Tx, group: &Slug, account: AccountId) -> Result<bool> {
    Ok(diesel::delete(members::table.find((group, account))).execute(tx.conn())? > 0)
}

pub fn leave_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(members::table.filter(members::account_id.eq(account))).execute(tx.conn())?;
    Ok(())
}

use diesel::prelude::*;
use pds_types::{Did, Timestamp};

use super::accounts::AccountId;
use crate::engine::{load_unclaimed, per_engine};
use crate::schema::{accounts, audit_log as log};
use crate::{Db, Result, Tx};

#[derive(Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = log, treat_none_as_default_value = false)]
pub struct AuditRow {
    pub account_id: Option<AccountId>,
    pub action: String,
    pub actor: String,
    pub detail: Option<String>,
    pub address: Option<String>,
    pub user_agent: Option<String>,
    pub created_at: Timestamp,
    pub operator_did: Option<Did>,
    /// The address, app or app password that it concerns, where `detail` does not say.
    pub subject: Option<String>,
}

#[derive(Debug, Queryable)]
pub struct AuditEntry {
    pub id: i64,
    pub did: Option<Did>,
    pub row: AuditRow,
}

pub fn insert(tx: &mut Tx, rows: &[AuditRow]) -> Result<()> {
    per_engine!(tx, |conn| diesel::insert_into(log::table)
        .values(rows)
        .execute(conn))?;
    Ok(())
}

/// Newest first, of one account or of all.
pub fn page(
    db: &mut Db,
    account: Option<AccountId>,
    before: Option<i64>,
    limit: i64,
) -> Result<Vec<AuditEntry>> {
    let page = log::table
        .left_join(accounts::table)
        .filter(log::id.lt(before.unwrap_or(i64::MAX)))
        .order(log::id.desc())
        .select((log::id, accounts::did.nullable(), AuditRow::as_select()))
        .limit(limit);
    Ok(match account {
        Some(account) => page.filter(log::account_id.eq(account)).load(db.conn()),
        None => page.load(db.conn()),
    }?)
}

/// Removes all but an account's newest `keep` rows of one action.
pub fn trim(tx: &mut Tx, account: AccountId, action: &str, keep: i64) -> Result<()> {
    let rows = log::table
        .filter(log::account_id.eq(account))
        .filter(log::action.eq(action));
    let newest_surplus = rows
        .select(log::id)
        .order(log::id.desc())
        .offset(keep)
        .first::<i64>(tx.conn())
        .optional()?;
    if let Some(id) = newest_surplus {
        diesel::delete(rows.filter(log::id.le(id))).execute(tx.conn())?;
    }
    Ok(())
}

/// Keeps what happened and when, and forgets from where.
pub fn anonymize(tx: &mut Tx, account: AccountId) -> Result<()> {
    let nothing = (
        log::address.eq(None::<&str>),
        log::user_agent.eq(None::<&str>),
        log::detail.eq(None::<&str>),
        log::subject.eq(None::<&str>),
    );
    diesel::update(log::table.filter(log::account_id.eq(account)))
        .set(nothing)
        .execute(tx.conn())?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, older_than: Timestamp) -> Result<usize> {
    let old: Vec<i64> = load_unclaimed!(
        tx,
        log::table
            .filter(log::created_at.le(older_than))
            .select(log::id)
    )?;
    Ok(diesel::delete(log::table.filter(log::id.eq_any(old))).execute(tx.conn())?)
}

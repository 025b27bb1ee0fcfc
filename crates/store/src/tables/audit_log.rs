use diesel::prelude::*;
use pds_types::{Did, Handle, Timestamp};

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
    pub handle: Option<Handle>,
    pub row: AuditRow,
}

pub fn insert(tx: &mut Tx, rows: &[AuditRow]) -> Result<()> {
    per_engine!(tx, |conn| diesel::insert_into(log::table)
        .values(rows)
        .execute(conn))?;
    Ok(())
}

/// An entry must meet every condition that is set.
#[derive(Clone, Default)]
pub struct AuditFilter {
    pub account: Option<AccountId>,
    pub action: Option<String>,
    pub actor: Option<String>,
    pub address: Option<String>,
    pub since: Option<Timestamp>,
    pub until: Option<Timestamp>,
}

/// Newest first.
pub fn page(
    db: &mut Db,
    filter: &AuditFilter,
    before: Option<i64>,
    limit: i64,
) -> Result<Vec<AuditEntry>> {
    let mut page = log::table
        .left_join(accounts::table)
        .filter(log::id.lt(before.unwrap_or(i64::MAX)))
        .order(log::id.desc())
        .select((
            log::id,
            accounts::did.nullable(),
            accounts::handle.nullable(),
            AuditRow::as_select(),
        ))
        .limit(limit)
        .into_boxed();
    if let Some(account) = filter.account {
        page = page.filter(log::account_id.eq(account));
    }
    if let Some(action) = &filter.action {
        page = page.filter(log::action.eq(action));
    }
    if let Some(actor) = &filter.actor {
        page = page.filter(log::actor.eq(actor));
    }
    if let Some(address) = &filter.address {
        page = page.filter(log::address.eq(address));
    }
    if let Some(time) = filter.since {
        page = page.filter(log::created_at.ge(time));
    }
    if let Some(time) = filter.until {
        page = page.filter(log::created_at.lt(time));
    }
    Ok(page.load(db.conn())?)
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
        log::subject.eq(None::<&str>),
    );
    let own = log::table.filter(log::account_id.eq(account));
    diesel::update(own).set(nothing).execute(tx.conn())?;
    // That detail is only the new status.
    diesel::update(own.filter(log::action.ne("status-changed")))
        .set(log::detail.eq(None::<&str>))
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

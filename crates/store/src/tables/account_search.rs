//! Finding accounts by what an operator knows of them. These queries may read the whole table.

use diesel::dsl::IntoBoxed;
use diesel::prelude::*;
use pds_types::{AccountStatus, Did, Slug, Timestamp, text_enum};

use super::accounts::{Account, AccountId};
use crate::engine::AnyConnection;
use crate::schema::{accounts, bulk_takedown_members as in_bulk, group_members};
use crate::{Db, Result};

/// An account must meet every condition that is set.
#[derive(Debug, Clone, Default)]
pub struct AccountFilter {
    /// Part of the handle or the address, or the whole DID. In lower case.
    pub text: Option<String>,
    /// Any of these. Empty for any at all.
    pub statuses: Vec<AccountStatus>,
    pub created_after: Option<Timestamp>,
    pub created_before: Option<Timestamp>,
    pub is_unconfirmed: bool,
    pub is_uninvited: bool,
    /// Its subdomains too. In lower case.
    pub email_domain: Option<String>,
    pub host: Option<Did>,
    pub group: Option<Slug>,
    pub invite: Option<i64>,
    pub bulk_takedown: Option<i64>,
    pub among: Option<Vec<AccountId>>,
    /// Leaves out accounts that were made after this one.
    pub up_to: Option<AccountId>,
}

text_enum! {
    AccountOrder {
        Newest = "newest",
        Oldest = "oldest",
        Handle = "handle",
        HandleDescending = "handle-desc",
        Email = "email",
        EmailDescending = "email-desc",
    }
}

type Query<'a> = IntoBoxed<'a, accounts::table, <AnyConnection as Connection>::Backend>;

fn matching(filter: &AccountFilter) -> Query<'_> {
    let mut query = accounts::table
        .filter(accounts::id.le(filter.up_to.unwrap_or(AccountId::MAX)))
        .filter(accounts::pending_until.is_null())
        .into_boxed();
    if let Some(text) = &filter.text {
        let pattern = format!("%{}%", literally(text));
        let in_handle = accounts::handle.like(pattern.clone()).escape('\\');
        let in_address = accounts::email.like(pattern).escape('\\');
        query = query.filter(in_handle.or(in_address).or(accounts::did.eq(text)));
    }
    if !filter.statuses.is_empty() {
        query = query.filter(accounts::status.eq_any(&filter.statuses));
    }
    if let Some(time) = filter.created_after {
        query = query.filter(accounts::created_at.ge(time));
    }
    if let Some(time) = filter.created_before {
        query = query.filter(accounts::created_at.lt(time));
    }
    if filter.is_unconfirmed {
        query = query.filter(accounts::email_confirmed_at.is_null());
    }
    if filter.is_uninvited {
        query = query.filter(accounts::invite_id.is_null());
    }
    if let Some(domain) = &filter.email_domain {
        let after = |mark| {
            let pattern = format!("%{mark}{}", literally(domain));
            accounts::email.like(pattern).escape('\\')
        };
        query = query.filter(after('@').or(after('.')));
    }
    if let Some(host) = &filter.host {
        query = query.filter(accounts::host_did.eq(host));
    }
    if let Some(invite) = filter.invite {
        query = query.filter(accounts::invite_id.eq(invite));
    }
    if let Some(group) = &filter.group {
        let members = group_members::table.filter(group_members::group_name.eq(group));
        query = query.filter(accounts::id.eq_any(members.select(group_members::account_id)));
    }
    if let Some(id) = filter.bulk_takedown {
        let members = in_bulk::table.filter(in_bulk::takedown_id.eq(id));
        query = query.filter(accounts::id.eq_any(members.select(in_bulk::account_id)));
    }
    if let Some(ids) = &filter.among {
        query = query.filter(accounts::id.eq_any(ids));
    }
    query
}

/// For a `LIKE` pattern.
fn literally(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('%', "\\%")
        .replace('_', "\\_")
}

pub fn page(
    db: &mut Db,
    filter: &AccountFilter,
    order: AccountOrder,
    offset: i64,
    limit: i64,
) -> Result<Vec<Account>> {
    use accounts::{created_at, email, handle, id};
    let query = matching(filter);
    let ordered = match order {
        AccountOrder::Newest => query.order((created_at.desc(), id.desc())),
        AccountOrder::Oldest => query.order((created_at, id)),
        AccountOrder::Handle => query.order((handle, id)),
        AccountOrder::HandleDescending => query.order((handle.desc(), id.desc())),
        AccountOrder::Email => query.order((email, id)),
        AccountOrder::EmailDescending => query.order((email.desc(), id.desc())),
    };
    let page = ordered.select(Account::as_select()).limit(limit);
    Ok(page.offset(offset).load(db.conn())?)
}

pub fn count(db: &mut Db, filter: &AccountFilter) -> Result<i64> {
    Ok(matching(filter).count().get_result(db.conn())?)
}

/// For each status, whichever the filter names.
pub fn count_by_status(db: &mut Db, filter: &AccountFilter) -> Result<Vec<(AccountStatus, i64)>> {
    let any_status = AccountFilter {
        statuses: Vec::new(),
        ..filter.clone()
    };
    // A boxed query cannot be grouped.
    let found: Vec<AccountStatus> = matching(&any_status)
        .select(accounts::status)
        .load(db.conn())?;
    let count = |status: &AccountStatus| {
        (
            *status,
            found.iter().filter(|it| *it == status).count() as i64,
        )
    };
    Ok(AccountStatus::ALL.iter().map(count).collect())
}

/// In the order in which they were made.
pub fn ids(db: &mut Db, filter: &AccountFilter) -> Result<Vec<AccountId>> {
    let ids = matching(filter).select(accounts::id).order(accounts::id);
    Ok(ids.load(db.conn())?)
}

pub fn matches(db: &mut Db, filter: &AccountFilter, id: AccountId) -> Result<bool> {
    let one = matching(filter).filter(accounts::id.eq(id));
    Ok(one.count().get_result::<i64>(db.conn())? > 0)
}

/// From `start`, and before `end`.
pub fn count_created(db: &mut Db, start: Timestamp, end: Timestamp) -> Result<i64> {
    let within = accounts::created_at
        .ge(start)
        .and(accounts::created_at.lt(end));
    Ok(accounts::table
        .filter(within)
        .count()
        .get_result(db.conn())?)
}

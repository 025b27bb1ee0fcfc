//! The PDSes behind this service.

use std::collections::HashMap;

use diesel::prelude::*;
use pds_types::{AccountStatus, Did, Timestamp};

use crate::engine::{PgConnection, per_engine};
use crate::schema::{accounts, hosts};
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = hosts, treat_none_as_default_value = false)]
pub struct Host {
    pub did: Did,
    /// As DID documents name it.
    pub url: String,
    pub sealed_admin_password: String,
    /// Whether it takes new accounts.
    pub open: bool,
    /// How many accounts it has, deleted ones aside.
    pub accounts: i64,
    pub created_at: Timestamp,
    /// Where we reach the PDS whose public name is our own.
    pub upstream: Option<String>,
    /// What that PDS knows us as. Any other knows us by our public URL.
    pub entryway_url: Option<String>,
    /// The last event of its stream that has been dealt with.
    pub event_cursor: i64,
    #[diesel(embed)]
    pub abilities: Abilities,
}

/// What a host said of itself when it was last asked.
#[derive(Debug, Clone, Default, PartialEq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = hosts, treat_none_as_default_value = false, treat_none_as_null = true)]
pub struct Abilities {
    pub blob_upload_limit: Option<i64>,
    pub version: Option<String>,
    pub has_spaces: bool,
    /// From its entryway, in place of the admin password.
    pub takes_service_tokens: bool,
}

impl Host {
    /// An open one with a name of its own, and no accounts.
    pub fn new(did: Did, url: String, sealed_admin_password: String, now: Timestamp) -> Self {
        Self {
            did,
            url,
            sealed_admin_password,
            open: true,
            accounts: 0,
            created_at: now,
            upstream: None,
            entryway_url: None,
            event_cursor: 0,
            abilities: Abilities::default(),
        }
    }

    /// The PDS behind us has no certificate to be known by.
    pub fn did_to_show(&self) -> Option<&Did> {
        self.is_behind_us().then_some(&self.did)
    }

    /// Whether we are its front door, so that every request to it passes through us.
    pub fn is_behind_us(&self) -> bool {
        self.upstream.is_some()
    }

    /// Where our calls go.
    pub fn address(&self) -> &str {
        self.upstream.as_deref().unwrap_or(&self.url)
    }
}

/// Adds a host, or gives a known one its new password and addresses and opens it.
pub fn put(tx: &mut Tx, host: &Host) -> Result<()> {
    let renewed = (
        hosts::sealed_admin_password.eq(&host.sealed_admin_password),
        hosts::upstream.eq(&host.upstream),
        hosts::entryway_url.eq(&host.entryway_url),
        hosts::open.eq(true),
    );
    per_engine!(tx, |conn| diesel::insert_into(hosts::table)
        .values(host)
        .on_conflict(hosts::did)
        .do_update()
        .set(renewed)
        .execute(conn))?;
    Ok(())
}

/// Emptiest first. There are only ever a few.
pub fn all(db: &mut Db) -> Result<Vec<Host>> {
    Ok(hosts::table
        .order((hosts::accounts, hosts::created_at))
        .select(Host::as_select())
        .load(db.conn())?)
}

pub fn get(db: &mut Db, did: &Did) -> Result<Option<Host>> {
    Ok(hosts::table
        .find(did)
        .select(Host::as_select())
        .get_result(db.conn())
        .optional()?)
}

/// Each host beside each of its accounts, but for those that are not yet made.
#[diesel::dsl::auto_type]
fn with_accounts() -> _ {
    hosts::table
        .inner_join(accounts::table.on(accounts::host_did.eq(hosts::did.nullable())))
        .filter(accounts::pending_until.is_null())
}

/// With the account's status.
pub(crate) fn of_account(db: &mut Db, did: &str) -> Result<Option<(Host, AccountStatus)>> {
    let host = with_accounts().filter(accounts::did.eq(did));
    let found = per_engine!(db, |conn| host
        .select((Host::as_select(), accounts::status))
        .get_result(conn));
    Ok(found.optional()?)
}

pub(crate) fn of_each_account(
    conn: &mut PgConnection,
    dids: &[String],
) -> Result<Vec<Option<(Host, AccountStatus)>>> {
    let rows = with_accounts()
        .filter(accounts::did.eq_any(dids))
        .select((accounts::did, (Host::as_select(), accounts::status)))
        .load(conn)?;
    let found: HashMap<String, (Host, AccountStatus)> = rows.into_iter().collect();
    Ok(dids.iter().map(|did| found.get(did).cloned()).collect())
}

/// Returns whether the host exists.
pub fn count_accounts(tx: &mut Tx, did: &Did, change: i64) -> Result<bool> {
    Ok(diesel::update(hosts::table.find(did))
        .set(hosts::accounts.eq(hosts::accounts + change))
        .execute(tx.conn())?
        > 0)
}

pub fn set_event_cursor(tx: &mut Tx, did: &Did, cursor: i64) -> Result<()> {
    diesel::update(hosts::table.find(did))
        .set(hosts::event_cursor.eq(cursor))
        .execute(tx.conn())?;
    Ok(())
}

pub fn set_abilities(tx: &mut Tx, did: &Did, abilities: &Abilities) -> Result<()> {
    diesel::update(hosts::table.find(did))
        .set(abilities)
        .execute(tx.conn())?;
    Ok(())
}

pub fn close(tx: &mut Tx, did: &Did) -> Result<()> {
    diesel::update(hosts::table.find(did))
        .set(hosts::open.eq(false))
        .execute(tx.conn())?;
    Ok(())
}

/// Its tasks go with it. Returns false if it has accounts.
pub fn delete_if_empty(tx: &mut Tx, did: &Did) -> Result<bool> {
    Ok(
        diesel::delete(hosts::table.find(did).filter(hosts::accounts.eq(0))).execute(tx.conn())?
            > 0,
    )
}

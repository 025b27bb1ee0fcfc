//! The PDSes behind this service.

use diesel::prelude::*;
use pds_types::{Did, Timestamp};

use crate::engine::per_engine;
use crate::schema::hosts;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = hosts)]
pub struct Host {
    pub did: Did,
    pub url: String,
    pub sealed_admin_password: String,
    /// Whether it takes new accounts.
    pub open: bool,
    /// How many accounts it has, deleted ones aside.
    pub accounts: i64,
    pub created_at: Timestamp,
}

/// Adds a host, or gives a known one its new password and opens it.
pub fn put(tx: &mut Tx, host: &Host) -> Result<()> {
    let renewed = (
        hosts::sealed_admin_password.eq(&host.sealed_admin_password),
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

/// Returns whether the host exists.
pub fn count_accounts(tx: &mut Tx, did: &Did, change: i64) -> Result<bool> {
    Ok(diesel::update(hosts::table.find(did))
        .set(hosts::accounts.eq(hosts::accounts + change))
        .execute(tx.conn())?
        > 0)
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

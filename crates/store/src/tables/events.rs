//! The public history of identities and statuses, numbered in commit order without gaps.

use diesel::prelude::*;
use pds_types::{AccountStatus, Did, Handle, Timestamp, text_enum};

use super::accounts::Account;
use crate::engine::per_engine;
use crate::schema::events;
use crate::{Db, Result, Tx};

text_enum! {
    EventKind { Identity = "identity", Account = "account", Tombstone = "tombstone" }
}

#[derive(Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = events, treat_none_as_default_value = false)]
pub struct Event {
    pub seq: i64,
    pub did: Did,
    pub kind: EventKind,
    pub handle: Option<Handle>,
    pub status: AccountStatus,
    pub created_at: Timestamp,
}

pub fn append(tx: &mut Tx, news: &[(EventKind, &Account)], now: Timestamp) -> Result<()> {
    if news.is_empty() {
        return Ok(());
    }
    // A PostgreSQL sequence hands out numbers in one order and commits them in another, so a reader
    // that has seen 8 could miss 7. Holding the turn until commit rules that out.
    tx.take_turn("events")?;
    let event = |(seq, &(kind, account)): (i64, &(EventKind, &Account))| Event {
        seq,
        did: account.did.clone(),
        kind,
        handle: account.handle.clone(),
        status: account.status,
        created_at: now,
    };
    let rows: Vec<_> = (last_seq(tx)? + 1..).zip(news).map(event).collect();
    per_engine!(tx, |conn| diesel::insert_into(events::table)
        .values(&rows)
        .execute(conn))?;
    Ok(())
}

/// Zero before the first event.
pub fn last_seq(db: &mut Db) -> Result<i64> {
    Ok(events::table
        .select(events::seq)
        .order(events::seq.desc())
        .first(db.conn())
        .optional()?
        .unwrap_or(0))
}

pub fn after(db: &mut Db, seq: i64, limit: i64) -> Result<Vec<Event>> {
    Ok(events::table
        .filter(events::seq.gt(seq))
        .order(events::seq)
        .select(Event::as_select())
        .limit(limit)
        .load(db.conn())?)
}

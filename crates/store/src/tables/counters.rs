//! Counts that every node shares, each over a fixed window.

use std::collections::HashSet;

use diesel::prelude::*;
use diesel::sql_types::{Array, BigInt, Text};
use pds_types::{MINUTE, Timestamp};

use crate::engine::{PgConnection, load_unclaimed, per_engine, prepared};
use crate::schema::counters;
use crate::{Db, Result, Tx};

#[derive(Debug, Clone, Copy, Queryable)]
pub struct Count {
    pub hits: i64,
    pub resets_at: Timestamp,
}

/// Counts one hit. If the key has no open window, one opens that lasts until `window_end`.
pub fn hit(tx: &mut Tx, key: &str, now: Timestamp, window_end: Timestamp) -> Result<Count> {
    add(tx, key, 1, now, window_end)
}

pub fn add(
    tx: &mut Tx,
    key: &str,
    hits: u32,
    now: Timestamp,
    window_end: Timestamp,
) -> Result<Count> {
    let hits = i64::from(hits);
    let is_closed = counters::resets_at.le(now);
    // Opened while the clock was wrong. Nodes' clocks differ by less.
    let is_too_long = counters::resets_at.gt(window_end + 10 * MINUTE);
    diesel::delete(counters::table.find(key).filter(is_closed.or(is_too_long)))
        .execute(tx.conn())?;
    let upsert = diesel::insert_into(counters::table)
        .values((
            counters::key_digest.eq(key),
            counters::hits.eq(hits),
            counters::resets_at.eq(window_end),
        ))
        .on_conflict(counters::key_digest)
        .do_update()
        .set(counters::hits.eq(counters::hits + hits))
        .returning((counters::hits, counters::resets_at));
    Ok(per_engine!(tx, |conn| upsert.get_result(conn))?)
}

/// A key that only one caller may have, until it is swept.
pub struct Claim {
    pub key: String,
    pub until: Timestamp,
}

/// Returns whether it was free.
pub fn claim(tx: &mut Tx, claim: &Claim) -> Result<bool> {
    let insert = prepared("INSERT INTO counters (key_digest, hits, resets_at) VALUES ($1, 1, $2) ON CONFLICT DO NOTHING")
        .bind::<Text, _>(&claim.key)
        .bind::<BigInt, _>(claim.until);
    Ok(per_engine!(tx, |conn| insert.execute(conn))? > 0)
}

/// In the order of the keys, so that two nodes cannot deadlock.
pub(crate) fn claim_each(conn: &mut PgConnection, claims: &[Claim]) -> Result<Vec<bool>> {
    let inserted: Vec<String> = prepared(
        "INSERT INTO counters (key_digest, hits, resets_at) \
         SELECT key, 1, until FROM unnest($1, $2) AS claims (key, until) ORDER BY key \
         ON CONFLICT DO NOTHING RETURNING key_digest",
    )
    .bind::<Array<Text>, Vec<_>>(claims.iter().map(|claim| &claim.key).collect())
    .bind::<Array<BigInt>, Vec<_>>(claims.iter().map(|claim| claim.until).collect())
    .load(conn)?;
    let mut free = HashSet::<String>::from_iter(inserted);
    Ok(claims.iter().map(|claim| free.remove(&claim.key)).collect())
}

/// Opens the key's window afresh.
pub fn renew(tx: &mut Tx, key: &str, now: Timestamp, window_end: Timestamp) -> Result<()> {
    clear(tx, key)?;
    hit(tx, key, now, window_end).map(drop)
}

/// `None` unless its window is open.
pub fn get(db: &mut Db, key: &str, now: Timestamp) -> Result<Option<Count>> {
    let open = counters::table
        .find(key)
        .filter(counters::resets_at.gt(now));
    let count = open.select((counters::hits, counters::resets_at));
    Ok(count.first(db.conn()).optional()?)
}

pub fn is_open(db: &mut Db, key: &str, now: Timestamp) -> Result<bool> {
    let open = counters::table
        .find(key)
        .filter(counters::resets_at.gt(now));
    Ok(open.count().get_result::<i64>(db.conn())? > 0)
}

pub fn clear(tx: &mut Tx, key: &str) -> Result<()> {
    diesel::delete(counters::table.find(key)).execute(tx.conn())?;
    Ok(())
}

pub fn take_back(tx: &mut Tx, key: &str) -> Result<()> {
    let counted = counters::table.find(key).filter(counters::hits.gt(0));
    diesel::update(counted)
        .set(counters::hits.eq(counters::hits - 1))
        .execute(tx.conn())?;
    Ok(())
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let closed = counters::table.filter(counters::resets_at.le(now));
    let keys: Vec<String> = load_unclaimed!(tx, closed.select(counters::key_digest))?;
    Ok(
        diesel::delete(counters::table.filter(counters::key_digest.eq_any(keys)))
            .execute(tx.conn())?,
    )
}

/// A key that [`shed`] may forget before its time. No digest has a colon.
pub fn sheddable(digest: &str) -> String {
    format!("shed:{digest}")
}

/// Forgets sheddable counts beyond `most`, the lowest first, as those hold nobody back.
pub fn shed(tx: &mut Tx, most: i64) -> Result<usize> {
    let sheddable = counters::table.filter(counters::key_digest.between("shed:", "shed;"));
    let count: i64 = sheddable.count().get_result(tx.conn())?;
    if count <= most {
        return Ok(0);
    }
    let lowest = sheddable.order(counters::hits).select(counters::key_digest);
    let keys: Vec<String> = lowest.limit(5000).load(tx.conn())?;
    Ok(
        diesel::delete(counters::table.filter(counters::key_digest.eq_any(keys)))
            .execute(tx.conn())?,
    )
}

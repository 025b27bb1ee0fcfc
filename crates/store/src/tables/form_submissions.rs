//! Forms that are being worked on, or were answered a moment ago.

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use pds_types::Timestamp;

use crate::engine::{load_unclaimed, per_engine};
use crate::schema::form_submissions as submissions;
use crate::{Db, Result, Tx};

#[derive(Queryable)]
pub struct SubmissionRow {
    /// `None` while it is being worked on.
    pub answer: Option<String>,
}

pub fn get(db: &mut Db, digest: &str, now: Timestamp) -> Result<Option<SubmissionRow>> {
    let live = submissions::table
        .find(digest)
        .filter(submissions::expires_at.gt(now));
    Ok(live
        .select((submissions::answer,))
        .first(db.conn())
        .optional()?)
}

/// Returns whether it was free. Of concurrent calls, one gets it.
pub fn claim(tx: &mut Tx, digest: &str, now: Timestamp, until: Timestamp) -> Result<bool> {
    let lapsed = submissions::table
        .find(digest)
        .filter(submissions::expires_at.le(now));
    diesel::delete(lapsed).execute(tx.conn())?;
    let insert = diesel::insert_into(submissions::table)
        .values((
            submissions::digest.eq(digest),
            submissions::expires_at.eq(until),
        ))
        .on_conflict_do_nothing();
    Ok(per_engine!(tx, |conn| insert.execute(conn))? > 0)
}

pub fn set_answer(tx: &mut Tx, digest: &str, answer: &str, until: Timestamp) -> Result<()> {
    diesel::update(submissions::table.find(digest))
        .set((
            submissions::answer.eq(answer),
            submissions::expires_at.eq(until),
        ))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, digest: &str) -> Result<()> {
    delete_each(tx, vec![digest.to_owned()]).map(drop)
}

pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired = submissions::table.filter(submissions::expires_at.le(now));
    let digests = load_unclaimed!(tx, expired.select(submissions::digest))?;
    delete_each(tx, digests)
}

/// Forgets the oldest answers beyond `most_bytes`.
pub fn shed(tx: &mut Tx, most_bytes: usize) -> Result<usize> {
    let newest_first: Vec<(String, i64)> = submissions::table
        .filter(submissions::expires_at.ge(Timestamp::default()))
        .filter(submissions::answer.is_not_null())
        .order(submissions::expires_at.desc())
        .select((
            submissions::digest,
            sql::<BigInt>("CAST(octet_length(answer) AS BIGINT)"),
        ))
        .load(tx.conn())?;
    let mut kept = 0;
    let beyond = newest_first.into_iter().filter_map(|(digest, size)| {
        kept += size as usize;
        (kept > most_bytes).then_some(digest)
    });
    delete_each(tx, beyond.take(5000).collect())
}

fn delete_each(tx: &mut Tx, digests: Vec<String>) -> Result<usize> {
    let rows = submissions::table.filter(submissions::digest.eq_any(digests));
    Ok(diesel::delete(rows).execute(tx.conn())?)
}

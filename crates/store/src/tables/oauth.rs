//! Pushed authorization requests, and the grants that approved ones become.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Array, BigInt, Nullable, Text};
use pds_types::Timestamp;

use super::accounts::{Account, AccountId};
use crate::engine::{PgConnection, load_unclaimed, per_engine, prepared};
use crate::schema::{accounts, oauth_grants as grants, oauth_requests as requests, sessions};
use crate::{Db, Result, Tx};

/// `request` is JSON, and comes back as it went in.
pub fn push_request(tx: &mut Tx, digest: &str, request: &str, expires_at: Timestamp) -> Result<()> {
    let row = (
        requests::id_digest.eq(digest),
        requests::terms.eq(request),
        requests::expires_at.eq(expires_at),
    );
    diesel::insert_into(requests::table)
        .values(row)
        .execute(tx.conn())?;
    Ok(())
}

pub fn request(db: &mut Db, digest: &str, now: Timestamp) -> Result<Option<String>> {
    Ok(requests::table
        .find(digest)
        .filter(requests::expires_at.gt(now))
        .select(requests::terms)
        .get_result(db.conn())
        .optional()?)
}

pub fn extend_request(tx: &mut Tx, digest: &str, expires_at: Timestamp) -> Result<()> {
    let sooner = requests::table
        .find(digest)
        .filter(requests::expires_at.lt(expires_at));
    diesel::update(sooner)
        .set(requests::expires_at.eq(expires_at))
        .execute(tx.conn())?;
    Ok(())
}

/// Of concurrent calls, one gets the request.
pub fn take_request(tx: &mut Tx, digest: &str, now: Timestamp) -> Result<Option<String>> {
    let live = requests::table
        .find(digest)
        .filter(requests::expires_at.gt(now));
    Ok(diesel::delete(live)
        .returning(requests::terms)
        .get_result(tx.conn())
        .optional()?)
}

/// Keeps the requests within `most_bytes`. Large ones go first, and then the oldest, so that a
/// flood must be faster than a user's signing in to harm it.
pub fn shed_requests(tx: &mut Tx, most_bytes: usize) -> Result<usize> {
    const SMALLEST: i64 = 1024;
    const USUAL: i64 = 8 * 1024;
    let all = requests::table.filter(requests::expires_at.ge(Timestamp::default()));
    let size = sql::<BigInt>("CAST(octet_length(terms) AS BIGINT)");
    let mut rows: Vec<(String, Timestamp, i64)> = all
        .select((requests::id_digest, requests::expires_at, size))
        .load(tx.conn())?;
    rows.sort_by_key(|&(_, expires_at, size)| (size.max(USUAL), Reverse(expires_at)));
    let mut kept = 0;
    let beyond = rows.into_iter().filter_map(|(digest, _, size)| {
        kept += size.max(SMALLEST) as usize;
        (kept > most_bytes).then_some(digest)
    });
    let beyond: Vec<_> = beyond.take(5000).collect();
    Ok(
        diesel::delete(requests::table.filter(requests::id_digest.eq_any(beyond)))
            .execute(tx.conn())?,
    )
}

pub fn sweep_requests(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let expired: Vec<String> = load_unclaimed!(
        tx,
        requests::table
            .filter(requests::expires_at.le(now))
            .select(requests::id_digest)
    )?;
    Ok(
        diesel::delete(requests::table.filter(requests::id_digest.eq_any(expired)))
            .execute(tx.conn())?,
    )
}

/// It lives and ends with its session.
#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = grants, treat_none_as_default_value = false)]
pub struct GrantRow {
    pub session_id: String,
    pub client_id: String,
    /// What the client asked for, as JSON.
    #[diesel(column_name = terms)]
    pub request: String,
    /// Kept after its use, so that a second use is known for what it is.
    pub code_digest: String,
    pub refresh_digest: Option<String>,
    /// When tokens were last issued. `None` until the code is redeemed.
    pub issued_at: Option<Timestamp>,
}

pub fn insert_grant(tx: &mut Tx, grant: &GrantRow) -> Result<()> {
    diesel::insert_into(grants::table)
        .values(grant)
        .execute(tx.conn())?;
    Ok(())
}

/// Its session must be locked. Its client and its code never change.
pub fn save_grant(tx: &mut Tx, grant: &GrantRow) -> Result<()> {
    let update = prepared("UPDATE oauth_grants SET terms = $1, refresh_digest = $2, issued_at = $3 WHERE session_id = $4")
        .bind::<Text, _>(&grant.request)
        .bind::<Nullable<Text>, _>(&grant.refresh_digest)
        .bind::<Nullable<BigInt>, _>(grant.issued_at)
        .bind::<Text, _>(&grant.session_id);
    per_engine!(tx, |conn| update.execute(conn))?;
    Ok(())
}

/// With its account, unless its session has expired.
pub fn grant(db: &mut Db, session: &str, now: Timestamp) -> Result<Option<(GrantRow, AccountId)>> {
    let live = grants::table
        .inner_join(sessions::table)
        .filter(grants::session_id.eq(session))
        .filter(sessions::expires_at.gt(now));
    let found = per_engine!(db, |conn| live
        .select((GrantRow::as_select(), sessions::account_id))
        .get_result(conn));
    Ok(found.optional()?)
}

/// A grant that may have expired.
#[derive(Clone, Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct GrantOnFile {
    #[diesel(embed)]
    pub row: GrantRow,
    pub expires_at: Option<Timestamp>,
    #[diesel(embed)]
    pub account: Account,
}

pub(crate) fn grant_on_file(db: &mut Db, session: &str) -> Result<Option<GrantOnFile>> {
    let joined = sessions::table
        .inner_join(grants::table)
        .inner_join(accounts::table)
        .filter(sessions::id.eq(session));
    let found = per_engine!(db, |conn| joined
        .select(GrantOnFile::as_select())
        .get_result(conn));
    Ok(found.optional()?)
}

pub(crate) fn each_grant_on_file(
    conn: &mut PgConnection,
    ids: &[String],
) -> Result<Vec<Option<GrantOnFile>>> {
    let rows = sessions::table
        .inner_join(grants::table)
        .inner_join(accounts::table)
        .filter(sessions::id.eq_any(ids))
        .select(GrantOnFile::as_select())
        .load(conn)?;
    let found: HashMap<_, _> = rows
        .iter()
        .map(|grant| (&grant.row.session_id, grant))
        .collect();
    Ok(ids
        .iter()
        .map(|id| found.get(id).copied().cloned())
        .collect())
}

/// Replaces a grant's refresh token, if that is still the one that was used.
pub struct GrantRotation {
    pub session_id: String,
    pub used_digest: String,
    pub next_digest: String,
    pub issued_at: Timestamp,
    pub session_end: Timestamp,
}

/// For SQLite, where the one writer needs no lock.
pub(crate) fn rotate(tx: &mut Tx, rotation: &GrantRotation) -> Result<bool> {
    let update = prepared(
        "UPDATE oauth_grants SET refresh_digest = $1, issued_at = $2 \
         WHERE session_id = $3 AND refresh_digest = $4",
    )
    .bind::<Text, _>(&rotation.next_digest)
    .bind::<BigInt, _>(rotation.issued_at)
    .bind::<Text, _>(&rotation.session_id)
    .bind::<Text, _>(&rotation.used_digest);
    if per_engine!(tx, |conn| update.execute(conn))? == 0 {
        return Ok(false);
    }
    super::sessions::set_expiry(tx, &rotation.session_id, rotation.session_end)?;
    Ok(true)
}

/// Passes over any session that is locked, as [`super::refresh_tokens::rotate_each`] does.
pub(crate) fn rotate_each(
    conn: &mut PgConnection,
    rotations: &[GrantRotation],
) -> Result<Vec<bool>> {
    let each = || rotations.iter();
    let written: Vec<String> = prepared(
        "WITH rotated AS ( \
             UPDATE oauth_grants AS g SET refresh_digest = next.digest, issued_at = next.issued_at \
             FROM unnest($1, $2, $3, $4, $5) AS next (session_id, used_digest, digest, issued_at, session_end) \
             WHERE g.session_id = next.session_id AND g.refresh_digest = next.used_digest \
             AND g.session_id = ANY (ARRAY(SELECT id FROM sessions WHERE id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED)) \
             RETURNING g.session_id, next.digest, next.session_end \
         ), extended AS ( \
             UPDATE sessions AS s SET expires_at = rotated.session_end FROM rotated \
             WHERE s.id = ANY ($1) AND s.id = rotated.session_id AND s.expires_at <> rotated.session_end \
         ) SELECT digest FROM rotated",
    )
    .bind::<Array<Text>, Vec<_>>(each().map(|rotation| &rotation.session_id).collect())
    .bind::<Array<Text>, Vec<_>>(each().map(|rotation| &rotation.used_digest).collect())
    .bind::<Array<Text>, Vec<_>>(each().map(|rotation| &rotation.next_digest).collect())
    .bind::<Array<BigInt>, Vec<_>>(each().map(|rotation| rotation.issued_at).collect())
    .bind::<Array<BigInt>, Vec<_>>(each().map(|rotation| rotation.session_end).collect())
    .load(conn)?;
    // Two uses of one token have the same successor, and only one of them may win.
    let mut written = HashSet::<String>::from_iter(written);
    Ok(each()
        .map(|rotation| written.remove(&rotation.next_digest))
        .collect())
}

pub fn session_with_code(db: &mut Db, digest: &str) -> Result<Option<String>> {
    Ok(grants::table
        .filter(grants::code_digest.eq(digest))
        .select(grants::session_id)
        .get_result(db.conn())
        .optional()?)
}

/// What an account's latest live grants to a client were asked for with. A code that is waiting does
/// not count, or each silent one could vouch for the next after the grant itself was revoked.
pub fn requests_granted(
    db: &mut Db,
    account: AccountId,
    client_id: &str,
    now: Timestamp,
) -> Result<Vec<String>> {
    Ok(grants::table
        .inner_join(sessions::table)
        .filter(sessions::account_id.eq(account))
        .filter(sessions::expires_at.gt(now))
        .filter(grants::client_id.eq(client_id))
        .filter(grants::issued_at.is_not_null())
        .order(sessions::created_at.desc())
        .limit(20)
        .select(grants::terms)
        .load(db.conn())?)
}

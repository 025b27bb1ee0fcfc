use std::collections::{HashMap, HashSet};

use diesel::prelude::*;
use diesel::sql_types::{Array, BigInt, Text};
use pds_types::{Scope, Timestamp};

use super::accounts::{Account, AccountId};
use crate::engine::{PgConnection, per_engine, prepared};
use crate::schema::{accounts, refresh_tokens as tokens};
use crate::{Db, Result, Tx};

/// The record of a session's current refresh token, not the token: that cannot be made from it
/// without the signing key.
#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = tokens, treat_none_as_default_value = false)]
pub struct RefreshRecord {
    pub session_id: String,
    pub jti: String,
    pub issued_at: Timestamp,
    pub expires_at: Timestamp,
    /// The earlier tokens that are in their grace, as JSON.
    pub replaced: String,
    // These three are copies from the session, which spare a refresh the read of its row.
    pub account_id: AccountId,
    pub scope: Scope,
    pub session_ends_at: Option<Timestamp>,
}

/// Replaces the current token with `next`, if it is still `used_jti`.
#[derive(Clone)]
pub struct Rotation {
    pub used_jti: String,
    pub next: RefreshRecord,
}

pub fn insert(tx: &mut Tx, record: &RefreshRecord) -> Result<()> {
    diesel::insert_into(tokens::table)
        .values(record)
        .execute(tx.conn())?;
    Ok(())
}

pub fn current(db: &mut Db, session: &str) -> Result<Option<RefreshRecord>> {
    Ok(tokens::table
        .find(session)
        .select(RefreshRecord::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn with_account(db: &mut Db, session: &str) -> Result<Option<(RefreshRecord, Account)>> {
    let joined = tokens::table
        .inner_join(accounts::table)
        .filter(tokens::session_id.eq(session));
    let found = per_engine!(db, |conn| joined
        .select((RefreshRecord::as_select(), Account::as_select()))
        .get_result(conn));
    Ok(found.optional()?)
}

pub(crate) fn each_with_account(
    conn: &mut PgConnection,
    sessions: &[String],
) -> Result<Vec<Option<(RefreshRecord, Account)>>> {
    let rows: Vec<(RefreshRecord, Account)> = tokens::table
        .inner_join(accounts::table)
        .filter(tokens::session_id.eq_any(sessions))
        .select((RefreshRecord::as_select(), Account::as_select()))
        .load(conn)?;
    let found: HashMap<_, _> = rows.iter().map(|row| (&row.0.session_id, row)).collect();
    Ok(sessions
        .iter()
        .map(|id| found.get(id).copied().cloned())
        .collect())
}

/// Of concurrent calls, one gets `true`. It needs no lock: whatever ends a session deletes the row
/// that it looks for.
pub fn rotate(tx: &mut Tx, Rotation { used_jti, next }: &Rotation) -> Result<bool> {
    let update = prepared(
        "UPDATE refresh_tokens SET jti = $1, issued_at = $2, expires_at = $3, replaced = $4 \
         WHERE session_id = $5 AND jti = $6",
    )
    .bind::<Text, _>(&next.jti)
    .bind::<BigInt, _>(next.issued_at)
    .bind::<BigInt, _>(next.expires_at)
    .bind::<Text, _>(&next.replaced)
    .bind::<Text, _>(&next.session_id)
    .bind::<Text, _>(used_jti);
    Ok(per_engine!(tx, |conn| update.execute(conn))? > 0)
}

/// Passes over any row that is locked. To wait for one would hold up the others, and could deadlock
/// with a transaction that ends several sessions.
pub(crate) fn rotate_each(conn: &mut PgConnection, rotations: &[Rotation]) -> Result<Vec<bool>> {
    let records = || rotations.iter().map(|rotation| &rotation.next);
    let written: Vec<String> = prepared(
        "UPDATE refresh_tokens AS t \
         SET jti = next.jti, issued_at = next.issued_at, expires_at = next.expires_at, replaced = next.replaced \
         FROM unnest($1, $2, $3, $4, $5, $6) AS next (session_id, used_jti, jti, issued_at, expires_at, replaced) \
         WHERE t.session_id = next.session_id AND t.jti = next.used_jti AND t.session_id = ANY (ARRAY( \
             SELECT session_id FROM refresh_tokens WHERE session_id = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED)) \
         RETURNING t.jti",
    )
    .bind::<Array<Text>, Vec<_>>(records().map(|next| &next.session_id).collect())
    .bind::<Array<Text>, Vec<_>>(rotations.iter().map(|rotation| &rotation.used_jti).collect())
    .bind::<Array<Text>, Vec<_>>(records().map(|next| &next.jti).collect())
    .bind::<Array<BigInt>, Vec<_>>(records().map(|next| next.issued_at).collect())
    .bind::<Array<BigInt>, Vec<_>>(records().map(|next| next.expires_at).collect())
    .bind::<Array<Text>, Vec<_>>(records().map(|next| &next.replaced).collect())
    .load(conn)?;
    let written = HashSet::<String>::from_iter(written);
    Ok(records().map(|next| written.contains(&next.jti)).collect())
}

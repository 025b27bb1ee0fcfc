use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use pds_types::{Scope, Timestamp};

use super::accounts::{Account, AccountId};
use crate::engine::{per_engine, prepared};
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

use diesel::backend::Backend;
use diesel::prelude::*;
use diesel::query_builder::{AstPass, QueryFragment, QueryId};
use diesel::serialize::ToSql;
use diesel::sql_types::{BigInt, Text};
use pds_types::{Scope, Timestamp};

use super::accounts::{Account, AccountId};
use crate::engine::{load_unclaimed, per_engine};
use crate::schema::{accounts, refresh_tokens as tokens};
use crate::{Db, Result, Tx};

/// The record of a refresh token, not the token: that cannot be made from it without the signing
/// key.
#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = tokens, treat_none_as_default_value = false)]
pub struct RefreshRecord {
    pub session_id: String,
    pub jti: String,
    pub issued_at: Timestamp,
    pub expires_at: Timestamp,
    /// `None` for the session's current token.
    pub grace_until: Option<Timestamp>,
    // These three are copies from the session, which spare a refresh the read of its row.
    pub account_id: AccountId,
    pub scope: Scope,
    pub session_ends_at: Option<Timestamp>,
}

#[diesel::dsl::auto_type]
fn on_file<'a>(session: &'a str, jti: &'a str, now: Timestamp) -> _ {
    tokens::session_id.eq(session).and(tokens::jti.eq(jti)).and(
        tokens::grace_until
            .is_null()
            .or(tokens::grace_until.gt(now)),
    )
}

pub fn insert(tx: &mut Tx, record: &RefreshRecord) -> Result<()> {
    diesel::insert_into(tokens::table)
        .values(record)
        .execute(tx.conn())?;
    Ok(())
}

/// A token that is current or within its grace period.
pub fn with_account(
    db: &mut Db,
    session: &str,
    jti: &str,
    now: Timestamp,
) -> Result<Option<(RefreshRecord, Account)>> {
    let joined = tokens::table
        .inner_join(accounts::table)
        .filter(on_file(session, jti, now));
    let found = per_engine!(db, |conn| joined
        .select((RefreshRecord::as_select(), Account::as_select()))
        .get_result(conn));
    Ok(found.optional()?)
}

/// Replaces the current token if it is still `jti`. Of concurrent calls, one gets `true`.
pub fn rotate(tx: &mut Tx, jti: &str, next: &RefreshRecord) -> Result<bool> {
    Ok(per_engine!(tx, |conn| conn
        .execute_returning_count(&Rotation { jti, next }))?
        > 0)
}

/// Spelled out so that it stays prepared: diesel has the database parse each of its own `UPDATE`s
/// anew.
#[derive(QueryId)]
struct Rotation<'a> {
    jti: &'a str,
    next: &'a RefreshRecord,
}

impl<DB: Backend> QueryFragment<DB> for Rotation<'_>
where
    str: ToSql<Text, DB>,
    Timestamp: ToSql<BigInt, DB>,
{
    fn walk_ast<'b>(&'b self, mut sql: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        sql.push_sql("UPDATE ");
        sql.push_identifier("refresh_tokens")?;
        sql.push_sql(" SET jti = ");
        sql.push_bind_param::<Text, _>(self.next.jti.as_str())?;
        sql.push_sql(", issued_at = ");
        sql.push_bind_param::<BigInt, _>(&self.next.issued_at)?;
        sql.push_sql(", expires_at = ");
        sql.push_bind_param::<BigInt, _>(&self.next.expires_at)?;
        sql.push_sql(" WHERE grace_until IS NULL AND session_id = ");
        sql.push_bind_param::<Text, _>(self.next.session_id.as_str())?;
        sql.push_sql(" AND jti = ");
        sql.push_bind_param::<Text, _>(self.jti)
    }
}

pub fn current(db: &mut Db, session: &str) -> Result<Option<RefreshRecord>> {
    let current = tokens::table
        .filter(tokens::session_id.eq(session))
        .filter(tokens::grace_until.is_null());
    Ok(current
        .select(RefreshRecord::as_select())
        .first(db.conn())
        .optional()?)
}

/// Removes replaced tokens whose grace is over.
pub fn sweep(tx: &mut Tx, now: Timestamp) -> Result<usize> {
    let lapsed = tokens::table
        .filter(tokens::grace_until.le(now))
        .select((tokens::session_id, tokens::jti));
    let lapsed: Vec<(String, String)> = load_unclaimed!(tx, lapsed)?;
    lapsed
        .iter()
        .map(|(session, jti)| {
            Ok(diesel::delete(tokens::table.find((session, jti))).execute(tx.conn())?)
        })
        .sum()
}

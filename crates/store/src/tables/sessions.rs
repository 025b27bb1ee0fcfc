use std::collections::HashMap;

use diesel::prelude::*;
use diesel::sql_types::{BigInt, Nullable, Text};
use pds_types::{Scope, Timestamp, text_enum};

use super::SWEEP_BATCH;
use super::accounts::{Account, AccountId};
use crate::engine::{AnyConnection, PgConnection, per_engine, prepared};
use crate::schema::{accounts, session_origins as origins, sessions};
use crate::{Db, Result, Tx};

text_enum! {
    /// How a session's holder proves that it is theirs.
    SessionKind {
        /// With the JWTs from `createSession`.
        Bearer = "bearer",
        /// With the account pages' cookie.
        Browser = "browser",
        /// With OAuth tokens and their DPoP key.
        OAuth = "oauth",
        /// With the tokens of an OpenID client.
        OpenId = "openid",
        /// With the database token that a login at `/v1` gave.
        Database = "database",
        /// With any access token of this scope that the PDS behind us issued before we came. It
        /// stands for no one login, and is not listed.
        OldAccess = "old-access",
    }
}

#[derive(Debug, Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = sessions, treat_none_as_default_value = false)]
pub struct Session {
    pub id: String,
    pub account_id: AccountId,
    pub app_password_id: Option<i64>,
    pub kind: SessionKind,
    pub scope: Scope,
    pub created_at: Timestamp,
    pub authenticated_at: Timestamp,
    pub expires_at: Option<Timestamp>,
    pub sweep_at: Timestamp,
}

/// Where a session began.
#[derive(Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = origins, treat_none_as_default_value = false)]
pub struct SessionOrigin {
    pub address: Option<String>,
    pub user_agent: Option<String>,
}

/// What a session hands on to one that replaces it, or that is approved in it.
#[derive(Debug, Clone, Default, Queryable, Selectable, Insertable)]
#[diesel(table_name = origins, treat_none_as_default_value = false)]
pub struct Lineage {
    /// The session ends when this passkey is removed.
    pub passkey_id: Option<String>,
    /// It typed in the account's address, and may correct a slip in that until then.
    pub corrects_email_until: Option<Timestamp>,
}

/// The part of a session that each request checks.
#[derive(Debug, Clone, Copy, Queryable, Selectable)]
#[diesel(table_name = sessions)]
pub struct SessionState {
    pub app_password_id: Option<i64>,
    pub kind: SessionKind,
    pub scope: Scope,
    pub authenticated_at: Timestamp,
    pub expires_at: Option<Timestamp>,
}

impl SessionState {
    pub fn has_expired(&self, now: Timestamp) -> bool {
        self.expires_at.is_some_and(|end| end <= now)
    }
}

pub fn insert(
    tx: &mut Tx,
    session: &Session,
    origin: &SessionOrigin,
    lineage: &Lineage,
) -> Result<()> {
    diesel::insert_into(sessions::table)
        .values(session)
        .execute(tx.conn())?;
    diesel::insert_into(origins::table)
        .values((origins::session_id.eq(&session.id), origin, lineage))
        .execute(tx.conn())?;
    Ok(())
}

pub fn get(db: &mut Db, id: &str) -> Result<Option<Session>> {
    Ok(sessions::table
        .find(id)
        .select(Session::as_select())
        .get_result(db.conn())
        .optional()?)
}

pub fn lineage(db: &mut Db, id: &str) -> Result<Lineage> {
    let lineage = origins::table.find(id).select(Lineage::as_select());
    Ok(lineage
        .get_result(db.conn())
        .optional()?
        .unwrap_or_default())
}

pub fn let_correct_email(tx: &mut Tx, id: &str, until: Timestamp) -> Result<()> {
    diesel::update(origins::table.find(id))
        .set(origins::corrects_email_until.eq(until))
        .execute(tx.conn())?;
    Ok(())
}

pub fn let_none_correct_email(tx: &mut Tx, account: AccountId) -> Result<()> {
    let of_account = sessions::table
        .filter(sessions::account_id.eq(account))
        .select(sessions::id);
    let correcting = origins::table
        .filter(origins::session_id.eq_any(of_account))
        .filter(origins::corrects_email_until.is_not_null());
    diesel::update(correcting)
        .set(origins::corrects_email_until.eq(None::<Timestamp>))
        .execute(tx.conn())?;
    Ok(())
}

pub fn opened_by_passkey(db: &mut Db, account: AccountId, passkey: &str) -> Result<Vec<String>> {
    Ok(sessions::table
        .inner_join(origins::table)
        .filter(sessions::account_id.eq(account))
        .filter(origins::passkey_id.eq(passkey))
        .select(sessions::id)
        .load(db.conn())?)
}

pub fn without_app_password(db: &mut Db, account: AccountId) -> Result<Vec<String>> {
    Ok(sessions::table
        .filter(sessions::account_id.eq(account))
        .filter(sessions::app_password_id.is_null())
        .select(sessions::id)
        .load(db.conn())?)
}

/// Keeps its grant from being rotated, which the account's lock does not.
pub fn lock(tx: &mut Tx, id: &str) -> Result<()> {
    if let AnyConnection::Postgres(conn) = tx.conn() {
        let row = sessions::table.find(id).select(sessions::id);
        row.for_no_key_update().execute(conn)?;
    }
    Ok(())
}

/// The one read behind every signed-in request.
pub fn with_account(db: &mut Db, id: &str) -> Result<Option<(SessionState, Account)>> {
    let joined = sessions::table
        .inner_join(accounts::table)
        .filter(sessions::id.eq(id));
    let found = per_engine!(db, |conn| joined
        .select((SessionState::as_select(), Account::as_select()))
        .get_result(conn));
    Ok(found.optional()?)
}

pub(crate) fn each_with_account(
    conn: &mut PgConnection,
    ids: &[String],
) -> Result<Vec<Option<(SessionState, Account)>>> {
    let rows = sessions::table
        .inner_join(accounts::table)
        .filter(sessions::id.eq_any(ids))
        .select((
            sessions::id,
            (SessionState::as_select(), Account::as_select()),
        ))
        .load::<(String, _)>(conn)?;
    let found: HashMap<String, (SessionState, Account)> = rows.into_iter().collect();
    Ok(ids.iter().map(|id| found.get(id).cloned()).collect())
}

/// Returns whether the account had that session.
pub fn delete(tx: &mut Tx, account: AccountId, id: &str) -> Result<bool> {
    Ok(diesel::delete(
        sessions::table
            .find(id)
            .filter(sessions::account_id.eq(account)),
    )
    .execute(tx.conn())?
        > 0)
}

pub fn delete_all(tx: &mut Tx, account: AccountId, except: Option<&str>) -> Result<usize> {
    let others = sessions::account_id
        .eq(account)
        .and(sessions::id.ne(except.unwrap_or_default()));
    Ok(diesel::delete(sessions::table.filter(others)).execute(tx.conn())?)
}

pub fn delete_of_kind(tx: &mut Tx, account: AccountId, kind: SessionKind) -> Result<()> {
    let of_kind = sessions::account_id
        .eq(account)
        .and(sessions::kind.eq(kind));
    diesel::delete(sessions::table.filter(of_kind)).execute(tx.conn())?;
    Ok(())
}

pub fn due_for_sweep(db: &mut Db, now: Timestamp) -> Result<Vec<Session>> {
    let due = sessions::table.filter(sessions::sweep_at.le(now));
    Ok(due
        .select(Session::as_select())
        .limit(SWEEP_BATCH)
        .load(db.conn())?)
}

pub fn postpone_sweep(tx: &mut Tx, id: &str, until: Timestamp) -> Result<()> {
    diesel::update(sessions::table.find(id))
        .set(sessions::sweep_at.eq(until))
        .execute(tx.conn())?;
    Ok(())
}

pub fn set_expiry(tx: &mut Tx, id: &str, expires_at: Timestamp) -> Result<()> {
    // Most OAuth refreshes leave it as it is, and then no page need be written.
    let update = prepared(
        "UPDATE sessions SET expires_at = $1 \
         WHERE id = $2 AND (expires_at IS NULL OR expires_at <> $1)",
    )
    .bind::<BigInt, _>(expires_at)
    .bind::<Text, _>(id);
    per_engine!(tx, |conn| update.execute(conn))?;
    Ok(())
}

/// A session as its owner sees it in a list.
#[derive(Debug, Queryable)]
pub struct SessionEntry {
    pub session: Session,
    pub origin: SessionOrigin,
    pub app_password: Option<String>,
    pub client_id: Option<String>,
    /// The name of the OpenID client.
    pub app_name: Option<String>,
    pub refreshed_at: Option<Timestamp>,
}

/// The name of the app password that it came from, and that of the app that has it.
pub fn holder(db: &mut Db, id: &str) -> Result<(Option<String>, Option<String>)> {
    use crate::schema::{
        app_passwords, oauth_grants as grants, openid_clients as clients, openid_logins as logins,
    };
    let names: Option<(Option<String>, Option<String>, Option<String>)> = sessions::table
        .left_join(app_passwords::table)
        .left_join(grants::table)
        .left_join(logins::table)
        .left_join(clients::table.on(clients::id.eq(logins::client_id)))
        .filter(sessions::id.eq(id))
        .select((
            app_passwords::name.nullable(),
            grants::client_id.nullable(),
            clients::name.nullable(),
        ))
        .first(db.conn())
        .optional()?;
    let (app_password, client_id, app_name) = names.unwrap_or_default();
    Ok((app_password, client_id.or(app_name)))
}

/// An account's live sessions, newest first. `after` is the creation time and id of the last one
/// already seen.
pub fn page(
    db: &mut Db,
    account: AccountId,
    now: Timestamp,
    after: Option<(Timestamp, String)>,
    limit: i64,
) -> Result<Vec<SessionEntry>> {
    use crate::schema::{
        app_passwords, oauth_grants as grants, openid_clients as clients, openid_logins as logins,
        refresh_tokens as tokens,
    };
    diesel::define_sql_function!(fn coalesce(first: Nullable<BigInt>, second: Nullable<BigInt>, third: Nullable<BigInt>) -> Nullable<BigInt>);
    let (time, id) = after.unwrap_or((Timestamp::NEVER, String::new()));
    let page = sessions::table
        .inner_join(origins::table)
        .left_join(app_passwords::table)
        .left_join(grants::table)
        .left_join(logins::table)
        .left_join(clients::table.on(clients::id.eq(logins::client_id)))
        .left_join(tokens::table)
        .filter(sessions::account_id.eq(account))
        .filter(sessions::kind.ne(SessionKind::OldAccess))
        .filter(
            sessions::created_at
                .lt(time)
                .or(sessions::created_at.eq(time).and(sessions::id.lt(id))),
        )
        .filter(
            sessions::expires_at
                .is_null()
                .or(sessions::expires_at.gt(now)),
        )
        .filter(
            tokens::expires_at
                .nullable()
                .is_null()
                .or(tokens::expires_at.gt(now)),
        )
        .order((sessions::created_at.desc(), sessions::id.desc()))
        .limit(limit);
    let refreshed_at = coalesce(
        tokens::issued_at.nullable(),
        grants::issued_at.nullable(),
        logins::issued_at.nullable(),
    );
    Ok(page
        .select((
            Session::as_select(),
            SessionOrigin::as_select(),
            app_passwords::name.nullable(),
            grants::client_id.nullable(),
            clients::name.nullable(),
            refreshed_at,
        ))
        .load(db.conn())?)
}

//! Logins to OpenID clients. Each lives and ends with its session.

use diesel::prelude::*;
use pds_types::{Did, Timestamp};

use super::accounts::AccountId;
use super::openid_clients::OpenIdClient;
use crate::schema::{accounts, openid_clients as clients, openid_logins as logins, sessions};
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = logins, treat_none_as_default_value = false)]
pub struct LoginRow {
    pub session_id: String,
    pub client_id: String,
    pub scope: String,
    pub redirect_uri: String,
    pub code_challenge: Option<String>,
    pub nonce: Option<String>,
    /// When the user last proved who they are, which may be long before this login.
    pub signed_in_at: Timestamp,
    /// Signing out in this browser ends it. `None` with `offline_access`.
    pub browser_digest: Option<String>,
    /// Kept after its use, so that a second use is known for what it is.
    pub code_digest: String,
    pub refresh_digest: Option<String>,
    /// When tokens were last issued. `None` until the code is redeemed.
    pub issued_at: Option<Timestamp>,
}

pub fn insert(tx: &mut Tx, login: &LoginRow) -> Result<()> {
    diesel::insert_into(logins::table)
        .values(login)
        .execute(tx.conn())?;
    Ok(())
}

/// Unless its session has expired.
pub fn get(
    db: &mut Db,
    session: &str,
    now: Timestamp,
) -> Result<Option<(LoginRow, OpenIdClient, AccountId)>> {
    Ok(logins::table
        .inner_join(sessions::table)
        .inner_join(clients::table)
        .filter(logins::session_id.eq(session))
        .filter(sessions::expires_at.gt(now))
        .select((
            LoginRow::as_select(),
            OpenIdClient::as_select(),
            sessions::account_id,
        ))
        .get_result(db.conn())
        .optional()?)
}

pub fn of_account(
    db: &mut Db,
    account: AccountId,
    now: Timestamp,
) -> Result<Vec<(LoginRow, OpenIdClient)>> {
    Ok(logins::table
        .inner_join(sessions::table)
        .inner_join(clients::table)
        .filter(sessions::account_id.eq(account))
        .filter(sessions::expires_at.gt(now))
        .select((LoginRow::as_select(), OpenIdClient::as_select()))
        .load(db.conn())?)
}

/// The live ones that were begun in one browser: each session's id, and its account.
pub fn of_browser(db: &mut Db, digest: &str, now: Timestamp) -> Result<Vec<(String, AccountId)>> {
    Ok(logins::table
        .inner_join(sessions::table)
        .filter(logins::browser_digest.eq(digest))
        .filter(sessions::expires_at.gt(now))
        .select((sessions::id, sessions::account_id))
        .load(db.conn())?)
}

/// Those whose tokens the client has had: each session's id, and its account's DID.
pub fn redeemed_by(db: &mut Db, client: &str) -> Result<Vec<(String, Did)>> {
    Ok(logins::table
        .inner_join(sessions::table.inner_join(accounts::table))
        .filter(logins::client_id.eq(client))
        .filter(logins::issued_at.is_not_null())
        .select((logins::session_id, accounts::did))
        .load(db.conn())?)
}

pub fn session_with_code(db: &mut Db, digest: &str) -> Result<Option<String>> {
    Ok(logins::table
        .filter(logins::code_digest.eq(digest))
        .select(logins::session_id)
        .get_result(db.conn())
        .optional()?)
}

pub fn set_refresh_token(tx: &mut Tx, session: &str, digest: &str, now: Timestamp) -> Result<()> {
    diesel::update(logins::table.find(session))
        .set((logins::refresh_digest.eq(digest), logins::issued_at.eq(now)))
        .execute(tx.conn())?;
    Ok(())
}

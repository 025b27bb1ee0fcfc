//! Pushed authorization requests, and the grants that approved ones become.

use diesel::prelude::*;
use diesel::sql_types::{BigInt, Nullable, Text};
use pds_types::Timestamp;

use super::accounts::AccountId;
use crate::engine::{load_unclaimed, per_engine, prepared};
use crate::schema::{oauth_grants as grants, oauth_requests as requests, sessions};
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
#[derive(Queryable, Selectable, Insertable)]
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

/// Its client and its code never change.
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

//! When each account was last used. App passwords do not count, as bots run unwatched.

use diesel::prelude::*;
use pds_types::Timestamp;

use super::accounts::AccountId;
use super::sessions::SessionKind;
use crate::engine::per_engine;
use crate::schema::{
    account_uses as uses, oauth_grants as grants, openid_logins as logins,
    refresh_tokens as tokens, sessions,
};
use crate::{Db, Result, Tx};

#[derive(Queryable)]
pub struct SessionUse {
    pub kind: SessionKind,
    pub created_at: Timestamp,
    pub expires_at: Option<Timestamp>,
    /// By kind of session.
    pub refreshed_at: (Option<Timestamp>, Option<Timestamp>, Option<Timestamp>),
}

pub fn get(db: &mut Db, account: AccountId) -> Result<Option<Timestamp>> {
    let time = uses::table.find(account).select(uses::used_at);
    Ok(time.get_result(db.conn()).optional()?)
}

pub fn put(tx: &mut Tx, account: AccountId, time: Timestamp) -> Result<()> {
    let upsert = diesel::insert_into(uses::table)
        .values((uses::account_id.eq(account), uses::used_at.eq(time)))
        .on_conflict(uses::account_id)
        .do_update()
        .set(uses::used_at.eq(time));
    per_engine!(tx, |conn| upsert.execute(conn))?;
    Ok(())
}

/// Of one of the account's sessions, or of all.
pub fn of_sessions(db: &mut Db, account: AccountId, only: Option<&str>) -> Result<Vec<SessionUse>> {
    let all = sessions::table
        .left_join(tokens::table)
        .left_join(grants::table)
        .left_join(logins::table)
        .filter(sessions::account_id.eq(account))
        .filter(sessions::app_password_id.is_null())
        .filter(sessions::kind.ne(SessionKind::OldAccess))
        .select((
            sessions::kind,
            sessions::created_at,
            sessions::expires_at,
            (
                tokens::issued_at.nullable(),
                grants::issued_at.nullable(),
                logins::issued_at.nullable(),
            ),
        ));
    Ok(match only {
        Some(id) => all.filter(sessions::id.eq(id)).load(db.conn()),
        None => all.load(db.conn()),
    }?)
}

pub fn delete(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(uses::table.find(account)).execute(tx.conn())?;
    Ok(())
}

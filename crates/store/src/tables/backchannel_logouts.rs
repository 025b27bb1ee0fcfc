//! What OpenID clients are to be told of their logins' ends. A row waits while its login lives.

use diesel::prelude::*;
use pds_types::{Did, SigningAlgorithm, Timestamp};

use super::openid_clients::OpenIdClient;
use crate::engine::per_engine;
use crate::schema::backchannel_logouts as logouts;
use crate::{Db, Result, Tx};

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = logouts, treat_none_as_default_value = false)]
pub struct Logout {
    pub sid: String,
    /// The same id, until the database deletes that login.
    pub live_login_id: Option<String>,
    pub client_id: String,
    pub subject: Did,
    pub uri: String,
    pub algorithm: SigningAlgorithm,
    pub attempts: i64,
    pub due_at: Timestamp,
    pub last_error: Option<String>,
}

/// Does nothing if the client has no address for it, or the login has a row already.
pub fn prepare(tx: &mut Tx, client: &OpenIdClient, sid: &str, subject: &Did) -> Result<()> {
    let Some(uri) = &client.backchannel_logout_uri else {
        return Ok(());
    };
    let row = Logout {
        sid: sid.to_owned(),
        live_login_id: Some(sid.to_owned()),
        client_id: client.id.clone(),
        subject: subject.clone(),
        uri: uri.clone(),
        algorithm: client.algorithm,
        attempts: 0,
        due_at: Timestamp::default(),
        last_error: None,
    };
    let insert = diesel::insert_into(logouts::table)
        .values(&row)
        .on_conflict_do_nothing();
    per_engine!(tx, |conn| insert.execute(conn))?;
    Ok(())
}

/// Brings a client's rows in line with its settings. Those that have failed start afresh.
pub fn readdress(tx: &mut Tx, client: &OpenIdClient) -> Result<()> {
    let its_own = logouts::table.filter(logouts::client_id.eq(&client.id));
    match &client.backchannel_logout_uri {
        None => diesel::delete(its_own).execute(tx.conn())?,
        Some(uri) => diesel::update(its_own)
            .set((
                logouts::uri.eq(uri),
                logouts::algorithm.eq(client.algorithm),
                logouts::attempts.eq(0),
                logouts::due_at.eq(Timestamp::default()),
            ))
            .execute(tx.conn())?,
    };
    Ok(())
}

pub fn clients_with_due(db: &mut Db, by: Timestamp) -> Result<Vec<String>> {
    let due = logouts::table
        .filter(logouts::live_login_id.is_null())
        .filter(logouts::due_at.le(by));
    let mut clients: Vec<String> = due.select(logouts::client_id).load(db.conn())?;
    clients.sort();
    clients.dedup();
    Ok(clients)
}

/// Those that have not been tried come first.
pub fn due_for(db: &mut Db, client: &str, by: Timestamp, limit: i64) -> Result<Vec<Logout>> {
    Ok(logouts::table
        .filter(logouts::client_id.eq(client))
        .filter(logouts::live_login_id.is_null())
        .filter(logouts::due_at.le(by))
        .order(logouts::due_at)
        .limit(limit)
        .select(Logout::as_select())
        .load(db.conn())?)
}

/// A restore ends each login that its backup lacks, and the apps must hear of those too.
pub(crate) fn carry_over(replaced: &mut Db, backup: &mut Db) -> Result<()> {
    for logout in logouts::table
        .select(Logout::as_select())
        .load(replaced.conn())?
    {
        let ended = Logout {
            live_login_id: None,
            ..logout
        };
        let insert = diesel::insert_into(logouts::table)
            .values(&ended)
            .on_conflict_do_nothing();
        per_engine!(backup, |conn| insert.execute(conn))?;
    }
    Ok(())
}

/// Counts an attempt and sets the next, unless another node has just done so.
pub fn claim(tx: &mut Tx, logout: &Logout, next_attempt: Timestamp) -> Result<bool> {
    let unchanged = logouts::table
        .find(&logout.sid)
        .filter(logouts::due_at.eq(logout.due_at));
    let claimed = (
        logouts::due_at.eq(next_attempt),
        logouts::attempts.eq(logout.attempts + 1),
    );
    Ok(diesel::update(unchanged).set(claimed).execute(tx.conn())? > 0)
}

pub fn note_error(tx: &mut Tx, sid: &str, error: &str) -> Result<()> {
    diesel::update(logouts::table.find(sid))
        .set(logouts::last_error.eq(error))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, sid: &str) -> Result<()> {
    diesel::delete(logouts::table.find(sid)).execute(tx.conn())?;
    Ok(())
}

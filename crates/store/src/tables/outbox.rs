use diesel::prelude::*;
use pds_types::{Purpose, Timestamp};

use super::accounts::AccountId;
use crate::schema::outbox;
use crate::{Db, Result, Tx};

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = outbox, treat_none_as_default_value = false)]
pub struct QueuedMail {
    pub id: String,
    pub account_id: AccountId,
    pub purpose: Option<Purpose>,
    pub sealed_message: String,
    pub attempts: i64,
    pub due_at: Timestamp,
    pub expires_at: Timestamp,
}

pub fn insert(tx: &mut Tx, mail: &QueuedMail) -> Result<()> {
    diesel::insert_into(outbox::table)
        .values(mail)
        .execute(tx.conn())?;
    Ok(())
}

pub fn due(db: &mut Db, now: Timestamp, limit: i64) -> Result<Vec<String>> {
    Ok(outbox::table
        .filter(outbox::due_at.le(now))
        .order(outbox::due_at)
        .select(outbox::id)
        .limit(limit)
        .load(db.conn())?)
}

/// Takes a due mail for this sender alone until `lease_end`, and counts the attempt.
pub fn claim(
    tx: &mut Tx,
    id: &str,
    now: Timestamp,
    lease_end: Timestamp,
) -> Result<Option<QueuedMail>> {
    let claim = diesel::update(outbox::table.find(id).filter(outbox::due_at.le(now))).set((
        outbox::due_at.eq(lease_end),
        outbox::attempts.eq(outbox::attempts + 1),
    ));
    Ok(claim
        .returning(outbox::all_columns)
        .get_result(tx.conn())
        .optional()?)
}

pub fn reschedule(tx: &mut Tx, id: &str, due_at: Timestamp) -> Result<()> {
    diesel::update(outbox::table.find(id))
        .set(outbox::due_at.eq(due_at))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, id: &str) -> Result<()> {
    diesel::delete(outbox::table.find(id)).execute(tx.conn())?;
    Ok(())
}

pub fn delete_for_token(tx: &mut Tx, account: AccountId, purpose: Purpose) -> Result<()> {
    let carrying = outbox::account_id
        .eq(account)
        .and(outbox::purpose.eq(purpose));
    diesel::delete(outbox::table.filter(carrying)).execute(tx.conn())?;
    Ok(())
}

pub fn delete_all(tx: &mut Tx, account: AccountId) -> Result<()> {
    diesel::delete(outbox::table.filter(outbox::account_id.eq(account))).execute(tx.conn())?;
    Ok(())
}

pub fn depth(db: &mut Db) -> Result<i64> {
    Ok(outbox::table.count().get_result(db.conn())?)
}

/// Those that are next to be tried.
pub fn next_up(db: &mut Db, limit: i64) -> Result<Vec<QueuedMail>> {
    Ok(outbox::table
        .filter(outbox::due_at.ge(Timestamp::default()))
        .order(outbox::due_at)
        .select(QueuedMail::as_select())
        .limit(limit)
        .load(db.conn())?)
}

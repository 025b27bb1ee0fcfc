//! What a host has yet to be told. A task names what changed; the value to send is read when it
//! runs.

use diesel::prelude::*;
use pds_types::{Did, Timestamp, text_enum};

use crate::engine::per_engine;
use crate::schema::host_tasks as tasks;
use crate::{Db, Result, Tx};

text_enum! {
    /// In the order in which they must run: a PDS refuses other changes to a taken-down account.
    TaskKind {
        Takedown = "takedown",
        Handle = "handle",
        Activation = "activation",
        Deletion = "deletion",
        /// Follows a failed sign-up later, in case the PDS was still making the repository at the
        /// first deletion.
        LateDeletion = "late-deletion",
    }
}

#[derive(Clone, Queryable, Selectable, Insertable)]
#[diesel(table_name = tasks, treat_none_as_default_value = false)]
pub struct HostTask {
    pub did: Did,
    pub kind: TaskKind,
    pub host_did: Did,
    /// New at each change, so that finishing an older run does not clear a newer change.
    pub version: String,
    pub attempts: i64,
    pub due_at: Timestamp,
    /// That of the account's repository when the task was queued. A deletion spares any other.
    pub signing_key: Option<String>,
    pub last_error: Option<String>,
}

pub fn put(tx: &mut Tx, task: &HostTask) -> Result<()> {
    let renewed = (
        tasks::host_did.eq(&task.host_did),
        tasks::version.eq(&task.version),
        tasks::attempts.eq(0),
        tasks::due_at.eq(task.due_at),
        tasks::signing_key.eq(&task.signing_key),
    );
    let upsert = diesel::insert_into(tasks::table)
        .values(task)
        .on_conflict((tasks::did, tasks::kind))
        .do_update()
        .set(renewed);
    per_engine!(tx, |conn| upsert.execute(conn))?;
    Ok(())
}

pub fn of(db: &mut Db, did: &Did) -> Result<Vec<HostTask>> {
    Ok(tasks::table
        .filter(tasks::did.eq(did))
        .select(HostTask::as_select())
        .load(db.conn())?)
}

pub fn next_due(db: &mut Db, now: Timestamp) -> Result<Option<HostTask>> {
    Ok(tasks::table
        .filter(tasks::due_at.le(now))
        .order(tasks::due_at)
        .select(HostTask::as_select())
        .first(db.conn())
        .optional()?)
}

/// Counts an attempt and sets the next, unless another node has just done so.
pub fn claim(tx: &mut Tx, task: &HostTask, next_attempt: Timestamp) -> Result<bool> {
    let unchanged = tasks::table
        .find((&task.did, task.kind))
        .filter(tasks::due_at.eq(task.due_at));
    Ok(diesel::update(unchanged)
        .set((
            tasks::due_at.eq(next_attempt),
            tasks::attempts.eq(tasks::attempts + 1),
        ))
        .execute(tx.conn())?
        > 0)
}

pub fn finish(tx: &mut Tx, task: &HostTask) -> Result<()> {
    diesel::delete(
        tasks::table
            .find((&task.did, task.kind))
            .filter(tasks::version.eq(&task.version)),
    )
    .execute(tx.conn())?;
    Ok(())
}

pub fn note_error(tx: &mut Tx, did: &Did, kind: TaskKind, error: &str) -> Result<()> {
    diesel::update(tasks::table.find((did, kind)))
        .set(tasks::last_error.eq(error))
        .execute(tx.conn())?;
    Ok(())
}

pub fn delete(tx: &mut Tx, did: &Did, kind: TaskKind) -> Result<()> {
    diesel::delete(tasks::table.find((did, kind))).execute(tx.conn())?;
    Ok(())
}

/// Those that have been retried at least so often.
pub fn count_for(db: &mut Db, host: &Did, attempts: i64) -> Result<i64> {
    let tried = tasks::host_did.eq(host).and(tasks::attempts.ge(attempts));
    Ok(tasks::table.filter(tried).count().get_result(db.conn())?)
}

pub fn most_tried_for(db: &mut Db, host: &Did) -> Result<Option<HostTask>> {
    Ok(tasks::table
        .filter(tasks::host_did.eq(host))
        .order(tasks::attempts.desc())
        .select(HostTask::as_select())
        .first(db.conn())
        .optional()?)
}

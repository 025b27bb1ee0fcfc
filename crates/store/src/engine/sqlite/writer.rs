//! The one thread that writes. It commits waiting transactions together.

use std::path::PathBuf;

use diesel::prelude::*;

use super::checkpointer::Checkpointer;
use crate::engine::job::{FinishedJob, Job, Queue, spawn};
use crate::engine::per_engine;
use crate::engine::prepared::prepared;
use crate::{Db, Result, StoreError};

const MAX_GROUP: usize = 256;

/// Hands `db` to a new thread, and returns that thread's queue.
pub fn start(mut db: Db, path: PathBuf) -> Result<Queue> {
    let checkpointer = Checkpointer::start(&mut db, path)?;
    let (queue, jobs) = Queue::new();
    spawn("sqlite-writer", move || {
        write_forever(db, &jobs, checkpointer)
    })?;
    Ok(queue)
}

fn write_forever(mut db: Db, jobs: &flume::Receiver<Job>, mut checkpointer: Checkpointer) {
    while let Ok(first) = jobs.recv() {
        if let Err(error) = execute(&mut db, "BEGIN IMMEDIATE") {
            // Those behind it have waited for the same lock.
            std::iter::once(first)
                .chain(jobs.drain())
                .for_each(|job| job.fail(error.clone()));
            continue;
        }
        let mut finished = Vec::new();
        let ended = std::iter::once(first)
            .chain(jobs.try_iter().take(MAX_GROUP - 1))
            .try_for_each(|job| run_under_savepoint(&mut db, job, &mut finished))
            .and_then(|()| execute(&mut db, "COMMIT"));
        if ended.is_err() {
            // Fails only if SQLite has rolled back by itself, as it does when the disk is full.
            let _ = execute(&mut db, "ROLLBACK");
        }
        let transactions = finished.len();
        finished
            .into_iter()
            .for_each(|outcome| outcome.answer(ended.clone()));
        checkpointer.after(transactions, &mut db);
    }
}

/// An error means that the whole group is lost.
fn run_under_savepoint(db: &mut Db, job: Job, finished: &mut Vec<FinishedJob>) -> Result<()> {
    if let Err(error) = execute(db, "SAVEPOINT job") {
        job.fail(error.clone());
        return Err(error);
    }
    let outcome = job.run(db);
    let undone = if outcome.succeeded {
        Ok(())
    } else {
        execute(db, "ROLLBACK TO job")
    };
    finished.push(outcome);
    undone
        .and_then(|()| execute(db, "RELEASE job"))
        .map_err(|_| {
            StoreError::unavailable("SQLite abandoned the transaction: the disk is full or failing")
        })
}

fn execute(db: &mut Db, sql: &'static str) -> Result<()> {
    per_engine!(db, |conn| prepared(sql).execute(conn))?;
    Ok(())
}

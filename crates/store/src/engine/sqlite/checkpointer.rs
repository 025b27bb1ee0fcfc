//! Copies the log into the database on a thread of its own.
//!
//! In a large database that is many scattered writes, which commits should not wait behind. But the log restarts
//! only after a checkpoint that no write has overtaken, and only the writer can be sure of making one. So the
//! thread goes on until little is left, and the writer copies the rest.

use std::fs::File;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::{connect, spawn};
use crate::{Db, Result, StoreError};

/// Transactions between checkpoints. Smaller batches write the same and neighbouring pages over and over.
const EVERY: usize = 5000;
/// Few enough pages that the writer copies them in about the time of a few commits.
const FEW_PAGES: i64 = 200;
const MAX_PASSES: usize = 8;

pub struct Checkpointer {
    requests: flume::Sender<()>,
    caught_up: Arc<AtomicBool>,
    since_request: usize,
}

impl Checkpointer {
    pub fn start(path: PathBuf) -> Result<Self> {
        let ((requests, requested), caught_up) = (flume::bounded(0), Arc::new(AtomicBool::new(false)));
        let done = Arc::clone(&caught_up);
        spawn("sqlite-checkpoint", move || {
            let mut copier = None;
            for () in requested {
                warn_of(catch_up(&mut copier, &path));
                done.store(true, Ordering::Relaxed);
            }
        })?;
        Ok(Self { requests, caught_up, since_request: 0 })
    }

    /// For the writer to call between groups of transactions, with its own connection.
    pub fn after(&mut self, transactions: usize, writer: &mut Db) {
        if self.caught_up.swap(false, Ordering::Relaxed) {
            warn_of(checkpoint(writer).map(drop));
        }
        self.since_request += transactions;
        if self.since_request >= EVERY && self.requests.try_send(()).is_ok() {
            self.since_request = 0;
        }
    }
}

/// Nothing is lost by a failed checkpoint: the pages stay in the log.
fn warn_of(result: Result<()>) {
    if let Err(error) = result {
        tracing::warn!(%error, "could not checkpoint the database");
    }
}

struct Copier {
    db: Db,
    /// Never closed, since closing any descriptor of the database drops all of the process's locks on it.
    file: ManuallyDrop<File>,
}

/// Opens `copier` if it is not open yet, as a quiet server never needs one.
fn catch_up(copier: &mut Option<Copier>, path: &Path) -> Result<()> {
    let Copier { db, file } = match copier {
        Some(copier) => copier,
        None => copier.insert(Copier {
            db: connect(path)?,
            file: ManuallyDrop::new(File::open(path).map_err(StoreError::unavailable)?),
        }),
    };
    let mut copied = 0;
    for _ in 0..MAX_PASSES {
        let before = std::mem::replace(&mut copied, checkpoint(db)?);
        // SQLite does not sync a checkpoint that a write has overtaken, which would leave all of that to the writer.
        file.sync_data().map_err(StoreError::unavailable)?;
        if copied - before <= FEW_PAGES {
            break;
        }
    }
    Ok(())
}

/// Waits for no one. Returns how many of the log's pages are now in the database.
fn checkpoint(db: &mut Db) -> Result<i64> {
    #[derive(QueryableByName)]
    struct Progress {
        #[diesel(sql_type = BigInt)]
        checkpointed: i64,
    }
    Ok(diesel::sql_query("PRAGMA wal_checkpoint").get_result::<Progress>(db.conn())?.checkpointed)
}

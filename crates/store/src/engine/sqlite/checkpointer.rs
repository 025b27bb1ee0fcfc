//! Copies the log into the database on a thread of its own.
//!
//! In a large database that is many scattered writes, which commits should not wait behind. But the
//! log restarts only after a checkpoint that no write has overtaken, and only the writer can be
//! sure of making one. So the thread goes on until little is left, and the writer copies the rest.

use std::fs::File;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::file::connect;
use crate::engine::job::spawn;
use crate::{Db, Result, StoreError};

/// The writer looks at the size of the log after this many transactions.
const LOOK_EVERY: usize = 64;
/// In pages. A long log slows every read a little, so it is kept to the least that is worth
/// copying.
const SHORTEST_BATCH: i64 = 4000;
const LONGEST_BATCH: i64 = 24_000;
/// For very large transactions, and a disk on which the thread cannot catch up: the writer then
/// copies it all.
const BACKSTOP: i64 = 40_000;
const KEPT_LOG_BYTES: i64 = 128 << 20;
/// Few enough pages that the writer copies them in about the time of a few commits.
const FEW_PAGES: i64 = 200;
const MAX_PASSES: usize = 8;

pub struct Checkpointer {
    /// Has no buffer, so a request gets through only while the thread is idle.
    requests: flume::Sender<()>,
    caught_up: Arc<AtomicBool>,
    since_look: usize,
}

impl Checkpointer {
    pub fn start(writer: &mut Db, path: PathBuf) -> Result<Self> {
        writer.conn().batch_execute(&format!(
            "PRAGMA wal_autocheckpoint = {BACKSTOP}; PRAGMA journal_size_limit = {KEPT_LOG_BYTES}"
        ))?;
        let (requests, requested) = flume::bounded(0);
        let caught_up = Arc::new(AtomicBool::new(false));
        let done = Arc::clone(&caught_up);
        spawn("sqlite-checkpoint", move || {
            let mut copier = None;
            for () in requested {
                warn_of(catch_up(&mut copier, &path));
                done.store(true, Ordering::Relaxed);
            }
        })?;
        Ok(Self {
            requests,
            caught_up,
            since_look: 0,
        })
    }

    /// For the writer to call between groups of transactions.
    pub fn after(&mut self, transactions: usize, writer: &mut Db) {
        self.since_look += transactions;
        if self.caught_up.swap(false, Ordering::Relaxed) {
            warn_of(checkpoint(writer, "PASSIVE").map(drop));
        } else if self.since_look >= LOOK_EVERY {
            self.since_look = 0;
            warn_of(self.request_if_due(writer));
        }
    }

    fn request_if_due(&self, writer: &mut Db) -> Result<()> {
        let Progress { log, checkpointed } = checkpoint(writer, "NOOP")?;

        if log >= SHORTEST_BATCH && checkpointed < log && log >= batch_for(writer)? {
            let _ = self.requests.try_send(());
        }
        Ok(())
    }
}

/// The larger the database, the more writes it takes before they share pages and have neighbours.
fn batch_for(db: &mut Db) -> Result<i64> {
    #[derive(QueryableByName)]
    struct Size {
        #[diesel(sql_type = BigInt)]
        page_count: i64,
    }
    let Size { page_count } = diesel::sql_query("PRAGMA page_count").get_result(db.conn())?;
    Ok((page_count / 8).clamp(SHORTEST_BATCH, LONGEST_BATCH))
}

/// Nothing is lost by a failed checkpoint: the pages stay in the log.
fn warn_of(result: Result<()>) {
    if let Err(error) = result {
        tracing::warn!(%error, "could not checkpoint the database");
    }
}

struct Copier {
    db: Db,
    /// Never closed, since closing any descriptor of the database drops all of the process's locks
    /// on it.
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
        let before = std::mem::replace(&mut copied, checkpoint(db, "PASSIVE")?.checkpointed);
        // SQLite does not sync a checkpoint that a write has overtaken, which would leave all of
        // that to the writer.
        file.sync_data().map_err(StoreError::unavailable)?;
        if copied - before <= FEW_PAGES {
            break;
        }
    }
    Ok(())
}

/// In pages.
#[derive(QueryableByName)]
struct Progress {
    #[diesel(sql_type = BigInt)]
    log: i64,
    #[diesel(sql_type = BigInt)]
    checkpointed: i64,
}

/// `PASSIVE` copies what it can without waiting for anyone, and `NOOP` only reports.
fn checkpoint(db: &mut Db, mode: &str) -> Result<Progress> {
    Ok(diesel::sql_query(format!("PRAGMA wal_checkpoint({mode})")).get_result(db.conn())?)
}

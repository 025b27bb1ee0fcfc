//! SQLite: readers on the calling thread, and one writer that commits waiting transactions together.

use std::fs::OpenOptions;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use parking_lot::Mutex;

use super::job::{Job, Outcome, QUEUE_LEN};
use super::{AnyConnection, Db, Load};
use crate::{Result, StoreError, migrations};

const MAX_GROUP: usize = 256;
/// After this many transactions, the pages that they wrote are copied from the log to the database.
/// Smaller batches write the same and neighbouring pages over and over.
const CHECKPOINT_EVERY: usize = 5000;

pub struct Sqlite {
    pub queue: flume::Sender<Job>,
    readers: Arc<Readers>,
}

impl Sqlite {
    pub fn open(path: &Path) -> Result<Self> {
        let mut db = connect(path)?;
        enable_wal(&mut db)?;
        migrations::run(&mut db)?;
        // The log restarts only after a checkpoint that no write has overtaken. The writer makes that one
        // itself, at this many pages, by when the other thread has left it little to copy.
        db.conn().batch_execute("PRAGMA wal_autocheckpoint = 16000; PRAGMA journal_size_limit = 67108864")?;
        let checkpoint = start_checkpointer(path.to_owned())?;
        let (queue, jobs) = flume::bounded(QUEUE_LEN);
        let writer = std::thread::Builder::new().name("sqlite-writer".into());
        writer.spawn(move || write_forever(db, &jobs, &checkpoint)).map_err(StoreError::unavailable)?;
        let readers = Readers { path: path.to_owned(), idle: Mutex::default(), opened: AtomicUsize::new(0) };
        Ok(Self { queue, readers: Arc::new(readers) })
    }

    pub fn read<T>(&self, read: impl FnOnce(&mut Db) -> Result<T>) -> Result<T> {
        self.readers.read(read)
    }

    pub fn readers(&self) -> Arc<Readers> {
        Arc::clone(&self.readers)
    }

    pub fn load(&self) -> Load {
        Load { connections: 1 + self.readers.opened.load(Ordering::Relaxed), waiting: self.queue.len() }
    }
}

pub struct Readers {
    path: PathBuf,
    #[expect(clippy::vec_box, reason = "a connection is large, and moves in and out at every read")]
    idle: Mutex<Vec<Box<Db>>>,
    opened: AtomicUsize,
}

impl Readers {
    pub fn read<T>(&self, read: impl FnOnce(&mut Db) -> Result<T>) -> Result<T> {
        let idle = self.idle.lock().pop();
        let mut db = match idle {
            Some(db) => db,
            None => {
                let db = Box::new(connect(&self.path)?);
                self.opened.fetch_add(1, Ordering::Relaxed);
                db
            }
        };
        let result = read(&mut db);
        self.idle.lock().push(db);
        result
    }
}

pub fn connect(path: &Path) -> Result<Db> {
    // SQLite would create the file readable by all; its side files copy the mode that they find.
    // An existing file is left alone, since closing any descriptor of it drops the process's locks.
    if !path.exists() {
        let created = OpenOptions::new().append(true).create(true).mode(0o600).open(path);
        created.map_err(|error| StoreError::Unavailable(format!("{}: {error}", path.display())))?;
    }
    let mut conn = SqliteConnection::establish(&path.to_string_lossy()).map_err(StoreError::unavailable)?;
    conn.batch_execute(
        "PRAGMA busy_timeout = 5000;
         PRAGMA synchronous = FULL;
         PRAGMA foreign_keys = ON;
         PRAGMA secure_delete = ON;
         PRAGMA temp_store = MEMORY;
         PRAGMA cache_size = -16384;",
    )?;
    Ok(Db(AnyConnection::Sqlite(conn)))
}

/// Changing the journal mode ignores the busy timeout, so two processes that start together must retry.
fn enable_wal(db: &mut Db) -> Result<()> {
    let mut enable = || db.conn().batch_execute("PRAGMA journal_mode = WAL");
    for _ in 0..50 {
        if enable().is_ok() {
            return Ok(());
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    Ok(enable()?)
}

/// In a large database a checkpoint is many scattered writes, which commits should not wait behind.
fn start_checkpointer(path: PathBuf) -> Result<flume::Sender<()>> {
    let (request, requests) = flume::bounded(1);
    let serve = move || {
        for () in requests {
            if let Err(error) =
                connect(&path).and_then(|mut db| Ok(db.conn().batch_execute("PRAGMA wal_checkpoint")?))
            {
                tracing::warn!(%error, "could not checkpoint the database");
            }
        }
    };
    std::thread::Builder::new()
        .name("sqlite-checkpoint".into())
        .spawn(serve)
        .map_err(StoreError::unavailable)?;
    Ok(request)
}

fn write_forever(mut db: Db, jobs: &flume::Receiver<Job>, checkpoint: &flume::Sender<()>) {
    let mut since_checkpoint = 0;
    while let Ok(first) = jobs.recv() {
        if let Err(error) = db.conn().batch_execute("BEGIN IMMEDIATE") {
            // Those behind it have waited for the same lock.
            let error = StoreError::from(error);
            std::iter::once(first).chain(jobs.drain()).for_each(|job| job.fail(error.clone()));
            continue;
        }
        let mut outcomes = Vec::new();
        let ended = std::iter::once(first)
            .chain(jobs.try_iter().take(MAX_GROUP - 1))
            .try_for_each(|job| run_under_savepoint(&mut db, job, &mut outcomes))
            .and_then(|()| Ok(db.conn().batch_execute("COMMIT")?));
        if ended.is_err() {
            // Fails only if SQLite has rolled back by itself, as it does when the disk is full.
            let _ = db.conn().batch_execute("ROLLBACK");
        }
        since_checkpoint += outcomes.len();
        outcomes.into_iter().for_each(|outcome| outcome.answer(ended.clone()));
        if since_checkpoint >= CHECKPOINT_EVERY && checkpoint.try_send(()).is_ok() {
            since_checkpoint = 0;
        }
    }
}

/// An error means that the whole group is lost.
fn run_under_savepoint(db: &mut Db, job: Job, outcomes: &mut Vec<Outcome>) -> Result<()> {
    if let Err(error) = db.conn().batch_execute("SAVEPOINT job") {
        let error = StoreError::from(error);
        job.fail(error.clone());
        return Err(error);
    }
    let outcome = job.run(db);
    let end = if outcome.succeeded { "RELEASE job" } else { "ROLLBACK TO job; RELEASE job" };
    outcomes.push(outcome);
    let ended = db.conn().batch_execute(end);
    ended
        .map_err(|_| StoreError::unavailable("SQLite abandoned the transaction: the disk is full or failing"))
}

//! SQLite: readers on the calling thread, and one writer that commits waiting transactions together.

mod checkpointer;
mod readers;
mod writer;

use std::fs::OpenOptions;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;

use self::readers::Readers;
use super::job::Job;
use super::{AnyConnection, Db, Load};
use crate::{Result, StoreError, migrations};

pub struct Sqlite {
    pub queue: flume::Sender<Job>,
    pub readers: Arc<Readers>,
}

impl Sqlite {
    pub fn open(path: &Path) -> Result<Self> {
        let mut db = connect(path)?;
        enable_wal(&mut db)?;
        migrations::run(&mut db)?;
        Ok(Self {
            queue: writer::start(db, path.to_owned())?,
            readers: Arc::new(Readers::new(path.to_owned())),
        })
    }

    pub fn load(&self) -> Load {
        Load {
            connections: 1 + self.readers.opened(),
            waiting: self.queue.len(),
        }
    }
}

pub fn connect(path: &Path) -> Result<Db> {
    // SQLite would create the file readable by all; its side files copy the mode that they find.
    // An existing file is left alone, since closing any descriptor of it drops the process's locks.
    if !path.exists() {
        let created = OpenOptions::new()
            .append(true)
            .create(true)
            .mode(0o600)
            .open(path);
        created.map_err(|error| StoreError::Unavailable(format!("{}: {error}", path.display())))?;
    }
    let mut conn =
        SqliteConnection::establish(&path.to_string_lossy()).map_err(StoreError::unavailable)?;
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

fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<()> {
    std::thread::Builder::new()
        .name(name.into())
        .spawn(work)
        .map(drop)
        .map_err(StoreError::unavailable)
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

//! Connections for reading, opened as they are needed and then kept.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use diesel::RunQueryDsl;
use parking_lot::Mutex;

use super::file::connect;
use crate::engine::{per_engine, prepared};
use crate::{Db, Result};

pub struct Readers {
    path: PathBuf,
    #[expect(
        clippy::vec_box,
        reason = "a connection is large, and moves in and out at every read"
    )]
    idle: Mutex<Vec<Box<Db>>>,
    opened: AtomicUsize,
}

impl Readers {
    pub fn new(path: PathBuf) -> Self {
        Self {
            path,
            idle: Mutex::default(),
            opened: AtomicUsize::new(0),
        }
    }

    pub fn read<T>(&self, read: impl FnOnce(&mut Db) -> Result<T>) -> Result<T> {
        let mut db = self.take()?;
        let result = read(&mut db);
        self.idle.lock().push(db);
        result
    }

    /// A connection is not kept unless its transaction has ended, as it would go on reading the past.
    pub fn read_in_one_transaction<T>(&self, read: impl FnOnce(&mut Db) -> Result<T>) -> Result<T> {
        let mut db = self.take()?;
        per_engine!(db, |conn| prepared("BEGIN").execute(conn))?;
        let result = read(&mut db);
        per_engine!(db, |conn| prepared("COMMIT").execute(conn))?;
        self.idle.lock().push(db);
        result
    }

    fn take(&self) -> Result<Box<Db>> {
        if let Some(db) = self.idle.lock().pop() {
            return Ok(db);
        }
        let db = Box::new(connect(&self.path)?);
        self.opened.fetch_add(1, Ordering::Relaxed);
        Ok(db)
    }

    pub fn opened(&self) -> usize {
        self.opened.load(Ordering::Relaxed)
    }
}

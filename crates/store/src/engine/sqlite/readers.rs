//! Connections for reading, opened as they are needed and then kept.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;

use super::file::connect;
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

    pub fn opened(&self) -> usize {
        self.opened.load(Ordering::Relaxed)
    }
}

//! SQLite: readers on the calling thread, and one writer that commits waiting transactions
//! together.

mod checkpointer;
pub mod copies;
mod file;
mod readers;
mod shared_reads;
mod writer;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use diesel::connection::SimpleConnection;

pub use self::file::connect;
use self::readers::Readers;
pub use self::shared_reads::{ReadByKey, SharedReads};
use super::job::Queue;
use super::{Db, Load, migrations};
use crate::Result;

pub struct Sqlite {
    pub queue: Queue,
    pub readers: Arc<Readers>,
}

impl Sqlite {
    pub fn open(path: &Path) -> Result<Self> {
        let mut db = connect(path)?;
        enable_wal(&mut db)?;
        migrations::run_after_a_copy(&mut db, |last| copies::make(path, last))?;
        Ok(Self {
            queue: writer::start(db, path.to_owned())?,
            readers: Arc::new(Readers::new(path.to_owned())),
        })
    }

    pub fn load(&self) -> Load {
        Load {
            connections: 1 + self.readers.opened(),
            waiting: self.queue.waiting(),
        }
    }
}

/// Changing the journal mode ignores the busy timeout, so two processes that start together must
/// retry.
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

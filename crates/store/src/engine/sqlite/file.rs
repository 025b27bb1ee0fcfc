//! Opening the database file.

use std::fs::OpenOptions;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;

use crate::engine::{AnyConnection, Db};
use crate::{Result, StoreError};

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

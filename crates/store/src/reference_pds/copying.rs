//! Backing up and restoring any of a PDS's SQLite files.

use std::path::Path;

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use crate::engine::sqlite::copies::vacuum_into;
use crate::{Result, StoreError};

/// A relay skips events whose numbers it has seen, so numbering must go on past them. This is more
/// than a small server makes between two backups.
const EVENTS_SKIPPED: i64 = 1_000_000;

/// Never makes the file. It is opened for writing only so that SQLite clears its side files away.
fn open(file: &Path) -> Result<SqliteConnection> {
    let path = std::path::absolute(file).map_err(StoreError::unavailable)?;
    let uri = url::Url::from_file_path(path).map_err(|()| StoreError::unavailable("bad path"))?;
    let mut conn =
        SqliteConnection::establish(&format!("{uri}?mode=rw")).map_err(StoreError::unavailable)?;
    conn.batch_execute("PRAGMA busy_timeout = 5000")?;
    Ok(conn)
}

/// One consistent moment, while the PDS goes on writing.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    vacuum_into(&mut open(from)?, to)
}

/// For a restored sequencer. `replaced` may be missing or damaged.
pub fn number_events_past(restored: &Path, replaced: &Path) -> Result<()> {
    let last = |file| -> Result<i64> {
        let query = "coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'repo_seq'), 0)";
        Ok(diesel::select(diesel::dsl::sql::<BigInt>(query)).get_result(&mut open(file)?)?)
    };
    let own = last(restored)?;
    let next = last(replaced).map_or(own + EVENTS_SKIPPED, |used| used.max(own));
    Ok(open(restored)?.batch_execute(&format!(
        "BEGIN; DELETE FROM sqlite_sequence WHERE name = 'repo_seq';
         INSERT INTO sqlite_sequence VALUES ('repo_seq', {next}); COMMIT"
    ))?)
}

pub fn dids_in(accounts: &Path) -> Result<Vec<String>> {
    use super::schema::actor;
    Ok(actor::table.select(actor::did).load(&mut open(accounts)?)?)
}

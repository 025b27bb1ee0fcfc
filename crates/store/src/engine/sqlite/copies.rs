//! Copies of the database from just before each upgrade. They lie beside it.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use diesel::prelude::*;
use diesel::sql_types::Text;

use super::connect;
use crate::engine::connection::AnyConnection;
use crate::{Db, Result, StoreError};

const KEPT: usize = 3;
const MARK: &str = ".before-upgrade-";

/// Writes one consistent moment of a SQLite database into an empty or missing file.
pub fn write(from: &mut Db, to: &Path) -> Result<()> {
    match from.conn() {
        AnyConnection::Sqlite(conn) => vacuum_into(conn, to),
        AnyConnection::Postgres(_) => Err(StoreError::Fault("only SQLite is a file".into())),
    }
}

/// The same, for a database that is not ours.
pub(crate) fn vacuum_into(from: &mut SqliteConnection, to: &Path) -> Result<()> {
    diesel::sql_query("VACUUM INTO ?")
        .bind::<Text, _>(to.to_string_lossy())
        .execute(from)?;
    Ok(())
}

/// It is named for its last migration, so an upgrade that fails again and again makes only one.
pub fn make(file: &Path, last_migration: &str) -> Result<()> {
    let partial = with_suffix(file, ".partial");
    let copy = || {
        let options = OpenOptions::new()
            .write(true)
            .create(true)
            .truncate(true)
            .mode(0o600)
            .clone();
        options.open(&partial)?;
        write(&mut connect(file).map_err(io::Error::other)?, &partial).map_err(io::Error::other)?;
        File::open(&partial)?.sync_all()?;
        fs::rename(
            &partial,
            with_suffix(file, &format!("{MARK}{last_migration}")),
        )?;
        File::open(folder_of(file))?.sync_all()?;
        list(file)?
            .into_iter()
            .rev()
            .skip(KEPT)
            .try_for_each(fs::remove_file)
    };
    copy().map_err(|error| {
        let _ = fs::remove_file(&partial);
        StoreError::Unavailable(format!(
            "it could not be copied, so it is not upgraded: {error}"
        ))
    })
}

/// Oldest first.
pub fn list(file: &Path) -> io::Result<Vec<PathBuf>> {
    let start = format!("{}{MARK}", file.file_name().unwrap_or_default().display());
    let mut copies = Vec::new();
    for entry in fs::read_dir(folder_of(file))? {
        let entry = entry?;
        let name = entry.file_name();
        let version = name.to_str().and_then(|name| name.strip_prefix(&start));
        if version.is_some_and(|version| version.bytes().all(|byte| byte.is_ascii_digit())) {
            copies.push(entry.path());
        }
    }
    copies.sort();
    Ok(copies)
}

pub fn folder_of(file: &Path) -> &Path {
    let folder = file
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

pub fn with_suffix(file: &Path, suffix: &str) -> PathBuf {
    let mut name = file.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

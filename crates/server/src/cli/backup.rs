use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pds_store::Location;
use pds_store::backup;
use pds_store::upgrade::{folder_of, with_suffix};
use pds_types::{Clock, SystemClock, Timestamp};
use serde_json::json;
use tempfile::NamedTempFile;
use tokio::task::spawn_blocking;

use super::terminal::Terminal;
use crate::settings::{self, Vars, secrets};

const SIDE_FILES: [&str; 2] = ["-wal", "-shm"];

/// With its side files, as far as any of them exists.
pub(super) fn move_database(from: &Path, to: &Path) -> std::io::Result<()> {
    // The main file goes last: a log that was left behind would be applied to a new one.
    for suffix in SIDE_FILES.into_iter().chain([""]) {
        if with_suffix(from, suffix).exists() {
            std::fs::rename(with_suffix(from, suffix), with_suffix(to, suffix))?;
        }
    }
    Ok(())
}

pub async fn back_up(file: PathBuf, vars: Vars, terminal: Terminal) -> Result<()> {
    let database = settings::database(&vars)?;
    ensure!(
        !matches!(&database, Location::Sqlite(path) if !path.exists()),
        "there is no {database} to back up"
    );
    if file.exists() {
        let is_live = |path: &PathBuf| path.canonicalize().ok() == file.canonicalize().ok();
        let is_in_use = matches!(&database, Location::Sqlite(path) if is_live(path))
            || with_suffix(&file, "-wal").exists();
        let is_backup = !is_in_use && backup::is_ours(&file);
        // An empty one is what `mktemp` makes. Beside the database it may be SQLite's own.
        let is_empty = file.metadata()?.len() == 0
            && !SIDE_FILES
                .iter()
                .any(|suffix| file.to_string_lossy().ends_with(suffix));
        ensure!(
            is_backup || is_empty,
            "{} exists and is not an earlier backup, so it is not replaced",
            file.display()
        );
        terminal.confirm(&format!("Replace {}?", file.display()))?;
    }
    // Created with mode 600, and renamed only when whole.
    let partial = NamedTempFile::new_in(folder_of(&file))
        .with_context(|| format!("could not write {}", file.display()))?;
    let (began, from) = (SystemClock.now(), database.clone());
    let partial = spawn_blocking(move || {
        backup::back_up_and_date(&from, partial.path(), began).map(|()| partial)
    })
    .await??;
    partial.as_file().sync_all()?;
    partial.persist(&file)?;
    File::open(folder_of(&file))?.sync_all()?;
    note(&database, began);

    let kept_in = settings::data_directory(&vars).join(secrets::FILE_NAME);
    let sentence = format!(
        "Wrote {}.\nIt holds none of these secrets, and a restore needs them:\n  {}\nThey are in your settings or in {}. \
         Keep a copy where the backup's readers cannot get at it.",
        file.display(),
        secrets::NAMES.join("\n  "),
        kept_in.display(),
    );
    terminal.report(json!({ "file": file, "secrets": secrets::NAMES }), sentence)
}

/// The backup is good either way, and may have been made by a role that only reads.
pub(super) fn note(database: &Location, began: Timestamp) {
    if let Err(error) = backup::note_backup(database, began) {
        tracing::warn!(%error, "`doctor` will not know of this backup");
    }
}

use std::fs::{DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use pds_accounts::foundation::encryption_key::KeyRecord;
use pds_store::Location;
use pds_store::transfer::{self, Backup};
use serde_json::json;
use tempfile::NamedTempFile;
use tokio::task::spawn_blocking;

use super::terminal::Terminal;
use crate::settings::{self, Settings, Vars, secrets};

fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

pub async fn back_up(file: PathBuf, vars: Vars, terminal: Terminal) -> Result<()> {
    let database = settings::database(&vars)?;
    ensure!(
        !matches!(&database, Location::Sqlite(path) if !path.exists()),
        "there is no {database} to back up"
    );
    if file.exists() {
        // SQLite's side files and the secrets live in the same place.
        let data_directory = settings::data_directory(&vars);
        let is_in =
            |folder: &Path| folder.canonicalize().ok() == folder_of(&file).canonicalize().ok();
        let is_beside_database = is_in(&data_directory)
            || matches!(&database, Location::Sqlite(path) if is_in(folder_of(path)));
        ensure!(
            !is_beside_database,
            "{} exists, and no file beside the database is ever replaced",
            file.display()
        );
        terminal.confirm(&format!("Replace {}?", file.display()))?;
    }
    // Created with mode 600, and renamed only when whole.
    let partial = NamedTempFile::new_in(folder_of(&file))
        .with_context(|| format!("could not write {}", file.display()))?;
    let partial =
        spawn_blocking(move || transfer::back_up(&database, partial.path()).map(|()| partial))
            .await??;
    partial.as_file().sync_all()?;
    partial.persist(&file)?;
    File::open(folder_of(&file))?.sync_all()?;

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

pub async fn restore(file: PathBuf, vars: Vars, terminal: Terminal) -> Result<()> {
    let Settings { database, keys, .. } = Settings::recall(vars)?;
    let target = database.to_string();
    let accounts = spawn_blocking(move || {
        let mut copy = NamedTempFile::new()?;
        let unusable = || format!("{} is not a usable backup", file.display());
        std::io::copy(&mut File::open(&file).with_context(unusable)?, &mut copy)?;
        let mut backup = Backup::open(copy.path()).with_context(unusable)?;
        let record = KeyRecord::read(|name| backup.meta(name))?;
        ensure!(!record.is_empty(), unusable());
        ensure!(
            record.digest_key_for(&keys.vault).is_ok(),
            "PDS_ENCRYPTION_KEY is not the key that this backup was written with"
        );

        if let Location::Sqlite(path) = &database {
            DirBuilder::new()
                .recursive(true)
                .mode(0o700)
                .create(folder_of(path))?;
        }
        match transfer::count_accounts(&database)? {
            0 => {}
            count => terminal.confirm(&format!(
                "Replace everything in {database}, which has {count} accounts?"
            ))?,
        }
        backup.restore_into(&database)?;
        Ok(transfer::count_accounts(&database)?)
    })
    .await??;
    terminal.report(
        json!({ "accounts": accounts }),
        format!("Restored into {target}. Accounts: {accounts}"),
    )
}

use std::fs::{DirBuilder, File};
use std::net::TcpStream;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use pds_accounts::Origin;
use pds_accounts::foundation::encryption_key::KeyRecord;
use pds_accounts::foundation::heartbeat::HEARTBEAT;
use pds_store::Location;
use pds_store::transfer::{self, Backup};
use pds_store::upgrade::{folder_of, with_suffix};
use pds_types::{Clock, SystemClock};
use serde_json::json;
use tempfile::NamedTempFile;
use tokio::task::spawn_blocking;

use super::backup::SIDE_FILES;
use super::terminal::Terminal;
use crate::server;
use crate::settings::{self, Settings, Vars};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// Sign everyone out, as sessions that ended after the backup would otherwise be back
    #[arg(long)]
    end_sessions: bool,
}

pub async fn run(
    Arguments { file, end_sessions }: Arguments,
    vars: Vars,
    terminal: Terminal,
) -> Result<()> {
    let settings = Arc::new(Settings::recall(vars)?);
    let shared = Arc::clone(&settings);
    let count = spawn_blocking(move || restore(&file, &shared, terminal)).await??;
    let sessions = if end_sessions {
        let accounts = server::open(&settings, Arc::new(SystemClock)).await?;
        accounts.admin().end_all_sessions(&Origin::OPERATOR).await?;
        "Everyone is signed out."
    } else {
        "Sessions that ended after the backup are back; `pds-auth session end-all` signs everyone out."
    };
    terminal.report(
        json!({ "accounts": count }),
        format!(
            "Restored into {}. Accounts: {count}\n{sessions}\n\
             The server now compares them with any host. `pds-auth reconcile` shows what is left to do.",
            settings.database
        ),
    )
}

/// Returns how many accounts there are now.
fn restore(file: &Path, settings: &Settings, terminal: Terminal) -> Result<i64> {
    let mut copy = NamedTempFile::new()?;
    let unusable = || format!("{} is not a usable backup", file.display());
    std::io::copy(&mut File::open(file).with_context(unusable)?, &mut copy)?;
    let mut backup = Backup::open(copy.path()).with_context(unusable)?;
    let record = KeyRecord::read(|name| backup.meta(name))?;
    ensure!(!record.is_empty(), unusable());
    ensure!(
        record.digest_key_for(&settings.keys.vault).is_ok(),
        "PDS_ENCRYPTION_KEY is not the key that this backup was written with"
    );

    let database = &settings.database;
    if let Location::Sqlite(path) = database {
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(folder_of(path))?;
        if !transfer::damage_in(path)?.is_empty() {
            set_aside(path, settings, terminal)?;
        }
    }
    server::check_may_migrate(database)?;
    match transfer::count_accounts(database)? {
        0 => {}
        count => terminal.confirm(&format!(
            "Replace everything in {database}, which has {count} accounts?"
        ))?,
    }
    // However young the backup is, the service must know that it has missed something.
    backup.forget_meta(HEARTBEAT)?;
    backup.restore_into(database)?;
    Ok(transfer::count_accounts(database)?)
}

/// A damaged file is kept, as newer rows than the backup's may yet be saved from it.
fn set_aside(path: &Path, settings: &Settings, terminal: Terminal) -> Result<()> {
    let address = settings::reachable(settings.listen);
    ensure!(
        TcpStream::connect_timeout(&address, Duration::from_secs(1)).is_err(),
        "{} is damaged, and the server at {address} would go on using it; stop that first",
        path.display()
    );
    let aside = with_suffix(path, &format!(".damaged-{}", SystemClock.now().millis()));
    terminal.confirm(&format!(
        "{} is damaged. Move it to {}?",
        path.display(),
        aside.display()
    ))?;
    // The main file goes last: a log that was left behind would be applied to the new one.
    for suffix in SIDE_FILES.into_iter().chain([""]) {
        if with_suffix(path, suffix).exists() {
            std::fs::rename(with_suffix(path, suffix), with_suffix(&aside, suffix))?;
        }
    }
    tracing::warn!("the damaged database is kept as {}", aside.display());
    Ok(())
}

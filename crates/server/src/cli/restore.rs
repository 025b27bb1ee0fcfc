use std::fs::{DirBuilder, File};
use std::net::TcpStream;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use pds_accounts::RequestContext;
use pds_accounts::foundation::encryption_key::KeyRecord;
use pds_accounts::foundation::heartbeat::HEARTBEAT;
use pds_store::Location;
use pds_store::backup::{self, Backup};
use pds_store::upgrade::{folder_of, with_suffix};
use pds_types::{Clock, SystemClock};
use serde_json::json;
use tempfile::NamedTempFile;
use tokio::task::spawn_blocking;

use super::backup::move_database;
use super::terminal::Terminal;
use super::{door, snapshot};
use crate::import::reference_pds::PdsFiles;
use crate::server;
use crate::settings::{self, Settings, Vars};

#[derive(clap::Args)]
pub struct Arguments {
    /// A backup, or the folder of a snapshot
    file: PathBuf,
    /// Sign everyone out, as sessions that ended after the backup would otherwise be back
    #[arg(long)]
    end_sessions: bool,
    /// Put back the PDS's databases and keys from the snapshot too. The PDS must be stopped
    #[arg(long)]
    with_pds: bool,
    /// Only rehearse it, and change nothing
    #[arg(long, conflicts_with = "end_sessions")]
    pub check: bool,
}

pub async fn run(
    Arguments {
        file,
        end_sessions,
        with_pds,
        check,
    }: Arguments,
    vars: Vars,
    terminal: Terminal,
) -> Result<()> {
    let (file, saved_pds) = match file.is_dir() {
        true => (file.join(snapshot::OURS), snapshot::pds_in(&file)),
        false => (file, None),
    };
    ensure!(
        !with_pds || saved_pds.is_some(),
        "that is no snapshot with a PDS in it"
    );
    let live_pds = door::pds_files(&settings::data_directory(&vars), &vars);
    let settings = Arc::new(Settings::recall(vars)?);
    let shared = Arc::clone(&settings);
    if check {
        return spawn_blocking(move || rehearse(&file, saved_pds, &shared, terminal)).await?;
    }
    let pds = saved_pds
        .filter(|_| with_pds)
        .map(|saved| (saved, live_pds));
    let count = spawn_blocking(move || restore(&file, pds, &shared, terminal)).await??;
    let sessions = if end_sessions {
        let accounts = server::open(&settings, Arc::new(SystemClock)).await?;
        accounts
            .admin()
            .end_all_sessions(&RequestContext::OPERATOR)
            .await?;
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

/// An upgraded copy of the backup, which lasts as long as the returned file.
fn open(file: &Path, settings: &Settings) -> Result<(Backup, NamedTempFile)> {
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
    Ok((backup, copy))
}

fn rehearse(
    file: &Path,
    pds: Option<PdsFiles>,
    settings: &Settings,
    terminal: Terminal,
) -> Result<()> {
    let accounts = open(file, settings)?.0.count_accounts()?;
    let repositories = pds.as_ref().map(snapshot::restoring::check).transpose()?;
    let of_pds = repositories.map_or(String::new(), |count| format!(" Repositories: {count}."));
    terminal.report(
        json!({ "accounts": accounts, "repositories": repositories }),
        format!("It can be restored with these settings. Accounts: {accounts}.{of_pds} Nothing was changed."),
    )
}

/// `pds` is the saved one and the live one. Returns how many accounts there are now.
fn restore(
    file: &Path,
    pds: Option<(PdsFiles, PdsFiles)>,
    settings: &Settings,
    terminal: Terminal,
) -> Result<i64> {
    let (mut backup, _copy) = open(file, settings)?;
    if let Some((saved, live)) = &pds {
        if live.database.exists() {
            live.check_pds_is_stopped()?;
        }
        snapshot::restoring::check(saved)?;
        terminal.confirm("Take every repository of the PDS back to the time of the snapshot?")?;
    }

    let database = &settings.database;
    if let Location::Sqlite(path) = database {
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(folder_of(path))?;
        if !backup::damage_in(path)?.is_empty() {
            set_aside(path, settings, terminal)?;
        }
    }
    server::check_may_migrate(database)?;
    match backup::count_accounts(database)? {
        0 => {}
        count => terminal.confirm(&format!(
            "Replace everything in {database}, which has {count} accounts?"
        ))?,
    }
    if let Some((saved, live)) = &pds {
        let suffix = snapshot::restoring::put_back(saved, live)?;
        tracing::warn!("the PDS's earlier files are kept, with {suffix} after their names");
    }
    // However young the backup is, the service must know that it has missed something.
    backup.forget_meta(HEARTBEAT)?;
    backup.restore_into(database)?;
    Ok(backup::count_accounts(database)?)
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
    move_database(path, &aside)?;
    tracing::warn!("the damaged database is kept as {}", aside.display());
    Ok(())
}

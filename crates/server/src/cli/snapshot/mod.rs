//! A snapshot is a folder with our backup and, behind a front door, the PDS's databases and keys.

mod copier;
pub mod restoring;

use std::fs::{self, DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use pds_store::Location;
use pds_types::{Clock, SystemClock, Timestamp};
use serde_json::json;

use self::copier::Copier;
use super::terminal::Terminal;
use super::{backup, door};
use crate::import::reference_pds::PdsFiles;
use crate::settings::{self, Vars};

pub const OURS: &str = "pds-auth.sqlite";
const PDS: &str = "pds";
const LATEST: &str = "latest";

#[derive(clap::Args)]
pub struct Arguments {
    /// Each snapshot becomes a folder in this one, and `latest` links to the newest
    folder: PathBuf,
    /// Then delete all but this many
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..))]
    keep: Option<u16>,
}

pub fn pds_in(snapshot: &Path) -> Option<PdsFiles> {
    Some(snapshot.join(PDS))
        .filter(|folder| folder.exists())
        .map(|folder| PdsFiles::in_directory(&folder))
}

/// Blocks.
pub fn run(Arguments { folder, keep }: Arguments, vars: &Vars, terminal: Terminal) -> Result<()> {
    let database = settings::database(vars)?;
    ensure!(
        settings::missing_database(vars)?.is_none(),
        "there is no {database} to back up"
    );
    let pds = Some(door::pds_files(&settings::data_directory(vars), vars))
        .filter(|pds| pds.database.exists());
    if pds.is_none() && settings::service::port_as_front_door(vars).is_some() {
        tracing::warn!("the PDS's files are not in our data folder, so this snapshot lacks them");
    }

    let made = DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(&folder);
    let lock = made.and_then(|()| File::open(&folder));
    let lock = lock.with_context(|| format!("could not write {}", folder.display()))?;
    lock.try_lock()
        .map_err(|_| anyhow!("another snapshot is being made in {}", folder.display()))?;

    let began = SystemClock.now();
    let (partial, name) = (folder.join(".partial"), name_at(began));
    let written = write(&partial, &folder.join(LATEST), &database, pds.as_ref());
    if written.is_err() {
        let _ = fs::remove_dir_all(&partial);
    }
    written?;
    fs::rename(&partial, folder.join(&name))?;
    std::os::unix::fs::symlink(&name, &partial)?;
    fs::rename(&partial, folder.join(LATEST))?;
    lock.sync_all()?;
    backup::note(&database, began);
    if let Some(keep) = keep {
        prune(&folder, &name, keep.into())?;
    }

    let snapshot = folder.join(name);
    let lacks = match pds {
        Some(_) => "the PDS's blobs, nor the secrets in its settings and in secrets.env",
        None => "the secrets in your settings and in secrets.env",
    };
    let sentence = format!("Wrote {}. It does not hold {lacks}.", snapshot.display());
    terminal.report(
        json!({ "snapshot": snapshot, "withPds": pds.is_some() }),
        sentence,
    )
}

/// Ours comes first. An account that is made meanwhile then keeps its repository and its key.
fn write(
    partial: &Path,
    previous: &Path,
    database: &Location,
    pds: Option<&PdsFiles>,
) -> Result<()> {
    // A run that was cut off has left it.
    if partial.symlink_metadata().is_ok() {
        fs::remove_dir_all(partial)?;
    }
    DirBuilder::new().mode(0o700).create(partial)?;
    let copier = Copier {
        root: partial,
        previous,
    };
    if let Location::Sqlite(file) = database {
        copier.check_room_for(file)?;
    }
    pds_store::backup::back_up_and_date(database, &partial.join(OURS), SystemClock.now())?;
    if let Some(pds) = pds {
        let within = PdsFiles::in_directory(Path::new(PDS));
        fs::create_dir(partial.join(PDS))?;
        copier.copy(&pds.database, &within.database)?;
        copier.copy(&pds.actors, &within.actors)?;
        copier.copy(&pds.sequencer, &within.sequencer)?;
    }
    flush(partial)
}

/// Everything on that file system.
fn flush(folder: &Path) -> Result<()> {
    #[cfg(target_os = "linux")]
    rustix::fs::syncfs(File::open(folder)?)?;
    #[cfg(not(target_os = "linux"))]
    rustix::fs::sync();
    Ok(())
}

/// Without colons, which rsync takes for the mark of a host.
fn name_at(time: Timestamp) -> String {
    time.to_string().replace(':', "-")
}

fn is_snapshot(name: &str) -> bool {
    let time = name
        .split_once('T')
        .map(|(day, time)| format!("{day}T{}", time.replace('-', ":")));
    time.is_some_and(|time| time.parse().is_ok_and(|time| name_at(time) == name))
}

/// The newest stays, even if the clock has gone back.
fn prune(folder: &Path, newest: &str, keep: usize) -> Result<()> {
    let names = fs::read_dir(folder)?
        .flatten()
        .flat_map(|entry| entry.file_name().into_string());
    let mut older = Vec::from_iter(names.filter(|name| is_snapshot(name) && name != newest));
    older.sort();
    for name in older.iter().rev().skip(keep - 1) {
        // Half of one must never pass for a snapshot.
        let partial = folder.join(".partial");
        fs::rename(folder.join(name), &partial)?;
        fs::remove_dir_all(partial)?;
    }
    Ok(())
}

//! Replaces a running door with this binary, and keeps what it takes to go back.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use pds_accounts::foundation::heartbeat::HEARTBEAT;
use pds_accounts::hosts::preload;
use pds_store::upgrade::{self, Schema, with_suffix};
use pds_store::{Location, meta};
use pds_types::{Clock, SystemClock, Timestamp};
use serde_json::json;

use super::site::Site;
use super::steps::{LOCAL_BINARY, copy_binary_to, wait_for_door};
use super::system::{self, DOOR, Units, systemctl};
use crate::cli::backup::move_database;
use crate::cli::terminal::Terminal;
use crate::settings::{self, Vars, env_file};

/// Not in the PDS's folder, to which its container can write.
const PREVIOUS: &str = "/usr/local/lib/pds-auth/previous";
const BINARY: &str = "pds-auth";
/// It is there if the upgrade has migrated.
const MIGRATED: &str = "migrated";

fn previous(name: &str) -> PathBuf {
    system::place(PREVIOUS).join(name)
}

pub fn run(site: &Site, pid: u32, binary: &Path, units: &Units, earlier: &Units) -> Result<()> {
    let is_older = matches!(
        upgrade::schema_of(&settings::database(&site.vars)?)?,
        Schema::Older(_)
    );
    // Its file may have been replaced already.
    let running = fs::read(format!("/proc/{pid}/exe"))?;
    let is_new_binary = running != fs::read(std::env::current_exe()?)?;
    if is_new_binary {
        forget_previous()?;
        earlier.write(previous)?;
        if is_older {
            system::replace(&previous(MIGRATED), b"", 0o644)?;
        }
        system::replace(&previous(BINARY), &running, 0o755)?;
    }

    let switch = || {
        copy_binary_to(binary)?;
        units.install()?;
        systemctl(&["reload", DOOR])?;
        wait_for_door(site, binary)
    };
    match switch() {
        Ok(()) => {}
        Err(cause) if is_new_binary => {
            put_previous_back(site, Some(pid))
                .with_context(|| format!("{cause:#}. Going back has failed too"))?;
            return Err(cause.context(
                "the earlier release serves; `journalctl -u pds-auth` says why this one does not",
            ));
        }
        Err(cause) => return earlier.install().and(Err(cause)),
    }
    // It would come first on the PATH.
    let by_hand = system::place(LOCAL_BINARY);
    if binary != by_hand && earlier.command().is_some_and(|(old, _)| old == by_hand) {
        fs::remove_file(by_hand)?;
    }
    renew_preload(site)
}

fn renew_preload(site: &Site) -> Result<()> {
    let (theirs, mut ours) = site.parts();
    let options = preload::added_to(env_file::parse(theirs.as_bytes())?.text(preload::NAME));
    if site.vars.text(preload::NAME) != Some(&options) {
        let line = env_file::line(preload::NAME, &options);
        ours.retain(|line| !line.starts_with(preload::NAME));
        ours.push(&line);
        site.save(&site.text_with(&ours))?;
        eprintln!(
            "The PDS's settings have changed. Run `systemctl restart pds` when it suits you."
        );
    }
    Ok(())
}

pub fn roll_back(
    env_file: Option<&Path>,
    vars: impl Fn() -> Result<Vars>,
    terminal: Terminal,
) -> Result<()> {
    let installed = Units::read(system::unit_file)
        .command()
        .map(|(_, settings)| settings);
    let is_meant = |settings: &PathBuf| {
        env_file.is_none_or(|file| file.canonicalize().ok().as_ref() == Some(settings))
    };
    let Some(settings_file) = installed.filter(is_meant) else {
        let database = settings::database(&vars()?)?;
        let (file, copy) = last_copy(&database)?;
        terminal.confirm(&loss_since(&copy)?)?;
        put_copy_back(&file, &copy)?;
        return terminal.report(json!({ "copy": copy }), "Now start the earlier release.");
    };
    ensure!(
        previous(BINARY).exists(),
        "no earlier release is kept in {}",
        previous("").display()
    );
    let site = Site::read(upgrade::folder_of(&settings_file))?;
    terminal.confirm(&match copy_to_go_back_to(&site)? {
        Some((_, copy)) => loss_since(&copy)?,
        None => "Go back to the earlier release? No data is lost.".to_owned(),
    })?;
    put_previous_back(&site, None)?;
    terminal.report(
        json!({ "rolledBack": true }),
        "The earlier release serves again.",
    )
}

fn loss_since(copy: &Path) -> Result<String> {
    let made_at = Timestamp::from_seconds(std::os::unix::fs::MetadataExt::mtime(&copy.metadata()?));
    Ok(format!(
        "Go back to the database of {}? Later logins and changes to accounts are undone.",
        made_at.to_minute()
    ))
}

/// If `still_serving` is the door's process, the upgrade never got as far as stopping that.
fn put_previous_back(site: &Site, still_serving: Option<u32>) -> Result<()> {
    let units = Units::read(previous);
    let (binary, _) = units.command().context("the earlier unit is not kept")?;
    let copy = copy_to_go_back_to(site)?;
    let running = system::running_door()?;
    let must_restart =
        copy.is_some() || running.is_none() || (running != still_serving && !units.can_reload());
    if must_restart {
        systemctl(&["stop", DOOR])?;
    }
    if let Some((file, copy)) = copy {
        put_copy_back(&file, &copy)?;
    }
    system::replace(&binary, &fs::read(previous(BINARY))?, 0o755)?;
    units.install()?;
    if must_restart {
        systemctl(&["start", DOOR])?;
    } else if running != still_serving {
        // The release that we are leaving may be too broken to hand over.
        systemctl(&["reload", DOOR]).or_else(|_| systemctl(&["restart", DOOR]))?;
    }
    wait_for_door(site, &binary)?;
    forget_previous()
}

fn forget_previous() -> Result<()> {
    if previous("").exists() {
        fs::remove_dir_all(previous(""))?;
    }
    Ok(())
}

/// `None` if the earlier release can use the database as it is.
fn copy_to_go_back_to(site: &Site) -> Result<Option<(PathBuf, PathBuf)>> {
    let database = settings::database(&site.vars)?;
    let has_migrated =
        previous(MIGRATED).exists() && upgrade::schema_of(&database)? == Schema::Current;
    has_migrated.then(|| last_copy(&database)).transpose()
}

/// The database's file, and its copy from before the last migration.
fn last_copy(database: &Location) -> Result<(PathBuf, PathBuf)> {
    let Location::Sqlite(file) = database else {
        bail!(
            "only SQLite is copied before an upgrade; `restore` a backup into an empty database with the earlier release"
        );
    };
    let copy = upgrade::copies_of(file)?.pop();
    Ok((
        file.clone(),
        copy.with_context(|| format!("{database} has no copy from before an upgrade"))?,
    ))
}

/// The newer database is kept beside it.
fn put_copy_back(file: &Path, copy: &Path) -> Result<()> {
    let is_in_use = file.exists() && upgrade::is_in_use(&Location::Sqlite(file.to_owned()))?;
    ensure!(
        !is_in_use,
        "{} is in use; stop the server first",
        file.display()
    );
    // As after any restore, the service must know that it has missed something.
    upgrade::write_unmigrated(&Location::Sqlite(copy.to_owned()), |tx| {
        meta::delete(tx, HEARTBEAT)
    })?;
    let aside = with_suffix(
        file,
        &format!(".rolled-back-{}", SystemClock.now().millis()),
    );
    move_database(file, &aside)?;
    move_database(copy, file)?;
    Ok(fs::File::open(upgrade::folder_of(file))?.sync_all()?)
}

//! `install`, `uninstall` and `rollback`, on a server that the official installer has made. Every
//! function blocks.

mod first;
mod site;
mod system;
mod upgrade;

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use self::site::Site;
use self::system::{BACKUP, DOOR, PDS, TIMER, Units, systemctl};
pub use self::upgrade::roll_back;
use super::left_behind::Migrations;

const LOCAL_BINARY: &str = "/usr/local/bin/pds-auth";
/// A PDS on a small server may take that long to start.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(clap::Args)]
pub struct Place {
    /// The folder with the PDS's pds.env
    #[arg(default_value = "/pds")]
    directory: PathBuf,
    #[command(flatten)]
    migrations: Migrations,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    place: Place,
    /// Where the PDS is to listen. By default, the first free port from 3001
    port: Option<u16>,
    /// Do not turn on the nightly snapshot
    #[arg(long)]
    no_backups: bool,
}

pub fn install(
    Arguments {
        place,
        port,
        no_backups,
    }: Arguments,
) -> Result<()> {
    let site = Site::read(&place.directory)?;
    let port = match port.or(site.port_behind_door()) {
        Some(port) => port,
        None => site.free_port()?,
    };
    let earlier = Units::read(system::unit_file);
    let binary = place_for_binary()?;
    let units = site.units(&binary, port)?;
    match system::running_door()?.filter(|_| site.port_behind_door() == Some(port)) {
        Some(pid) => upgrade::run(&site, pid, &binary, &units, &earlier)?,
        None => first::run(&site, place.migrations, port, &binary, &units, &earlier)?,
    }
    // An operator who has turned the timer off is not overruled by an upgrade.
    if !no_backups && !earlier.has_timer() {
        systemctl(&["enable", "--now", TIMER])?;
        systemctl(&["start", "--no-block", BACKUP])?;
    }
    if !site.run(["doctor"])? {
        eprintln!("pds-auth is serving. Mend what has failed above.");
    }
    Ok(())
}

pub fn uninstall(
    Place {
        directory,
        migrations,
    }: Place,
) -> Result<()> {
    let site = Site::read(&directory)?;
    // An earlier run may have been cut off after this part.
    if let Some(port) = site.port_behind_door() {
        systemctl(&["stop", DOOR, PDS])?;
        if let Err(error) = give_back(&site, migrations) {
            systemctl(&["start", DOOR, PDS])?;
            return Err(error);
        }
        system::open_firewall(port);
        site.save(&site.parts().0)?;
    }
    let removed = Units::NONE.install();
    systemctl(&["start", PDS])?;
    removed
}

fn give_back(site: &Site, migrations: Migrations) -> Result<()> {
    let data = site.data().display().to_string();
    let arguments = ["unadopt", &data, "--yes"]
        .into_iter()
        .chain(migrations.flag());
    ensure!(
        site.run(arguments)?,
        "the accounts could not be given back, so the door stays"
    );
    Ok(())
}

/// One that a package has installed stays where it is. The unit's sandbox would hide any other.
fn place_for_binary() -> Result<PathBuf> {
    let own = std::env::current_exe()?;
    Ok(match own.starts_with(system::place("/usr")) {
        true => own,
        false => system::place(LOCAL_BINARY),
    })
}

fn copy_binary_to(binary: &Path) -> Result<()> {
    let own = std::env::current_exe()?;
    if own != binary {
        system::replace(binary, &std::fs::read(own)?, 0o755)?;
    }
    Ok(())
}

/// Gives the last failure if it never succeeds.
fn wait_until(mut check: impl FnMut() -> Result<()>) -> Result<()> {
    let began = Instant::now();
    loop {
        match check() {
            Err(_) if began.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(500)),
            outcome => return outcome,
        }
    }
}

/// Each release knows best how to ask its own server.
fn wait_for_door(site: &Site, binary: &Path) -> Result<()> {
    wait_until(|| {
        let mut health = site.command_of(binary, &site.settings_file);
        let output = health.arg("health").stderr(Stdio::piped()).output()?;
        let said = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "the door is not serving: {}",
            said.trim()
        );
        Ok(())
    })
}

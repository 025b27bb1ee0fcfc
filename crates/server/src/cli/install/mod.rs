//! `install`, `uninstall` and `rollback`, on a server that the official installer has made. Every
//! function blocks.

mod first;
mod site;
mod steps;
mod system;
mod upgrade;

use std::path::PathBuf;

use anyhow::Result;

use self::site::Site;
use self::steps::{give_back, place_for_binary};
use self::system::{BACKUP, DOOR, PDS, TIMER, Units, systemctl};
pub use self::upgrade::roll_back;
use super::left_behind::Migrations;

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
    let port = site.choose_port(port)?;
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
        system::stop_both()?;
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

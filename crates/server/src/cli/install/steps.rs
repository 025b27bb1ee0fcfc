//! What installing, upgrading and going back have in common.

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use super::site::Site;
use super::system;
use crate::cli::left_behind::Migrations;

pub const LOCAL_BINARY: &str = "/usr/local/bin/pds-auth";
/// A PDS on a small server may take that long to start.
const PATIENCE: Duration = Duration::from_secs(120);

pub fn give_back(site: &Site, migrations: Migrations) -> Result<()> {
    let data = site.data().display().to_string();
    let arguments = ["unadopt", &data, "--yes", "--no-next-steps"]
        .into_iter()
        .chain(migrations.flag());
    ensure!(
        site.run(arguments)?,
        "the accounts could not be given back, so the door stays"
    );
    Ok(())
}

/// One that a package has installed stays where it is. The unit's sandbox would hide any other.
pub fn place_for_binary() -> Result<PathBuf> {
    let own = std::env::current_exe()?;
    Ok(match own.starts_with(system::place("/usr")) {
        true => own,
        false => system::place(LOCAL_BINARY),
    })
}

pub fn copy_binary_to(binary: &Path) -> Result<()> {
    let own = std::env::current_exe()?;
    if own != binary {
        system::replace(binary, &std::fs::read(own)?, 0o755)?;
    }
    Ok(())
}

/// Gives the last failure if it never succeeds.
pub fn wait_until(mut check: impl FnMut() -> Result<()>) -> Result<()> {
    let began = Instant::now();
    loop {
        match check() {
            Err(_) if began.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(500)),
            outcome => return outcome,
        }
    }
}

/// Each release knows best how to ask its own server.
pub fn wait_for_door(site: &Site, binary: &Path) -> Result<()> {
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

//! Puts the door in front of the PDS. If it does not work there, the PDS is given back as it was.

use std::io::Write;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::Value;
use tempfile::NamedTempFile;

use super::site::Site;
use super::steps::{copy_binary_to, give_back, wait_for_door, wait_until};
use super::system::{self, DOOR, PDS, Units, systemctl};
use crate::cli::left_behind::Migrations;
use crate::settings::{OWN_DATA_DIRECTORY, env_file};

pub fn run(
    site: &Site,
    migrations: Migrations,
    port: u16,
    binary: &Path,
    units: &Units,
    earlier: &Units,
) -> Result<()> {
    // Find what would go wrong while the PDS is still serving.
    let rehearsed = adopt(site, migrations, port, "--dry-run");
    print!("{}", rehearsed.context("nothing was changed")?);
    copy_binary_to(binary)?;

    let mut is_adopted = false;
    let mut switch = || {
        system::stop_both()?;
        let mut lines = adopt(site, migrations, port, "--yes")?;
        is_adopted = true;
        if let Some(data) = &site.moved_data {
            lines += &env_file::line(OWN_DATA_DIRECTORY, &data.display().to_string());
        }
        units.install()?;
        systemctl(&["enable", DOOR])?;
        site.save(&site.text_with(&Vec::from_iter(lines.lines())))?;
        systemctl(&["restart", DOOR])?;
        systemctl(&["start", PDS])?;
        wait_for_door(site, binary)?;
        wait_until(|| check_public_path(site))
    };
    let Err(cause) = switch() else {
        if let Some(old) = site.port_behind_door().filter(|old| *old != port) {
            system::open_firewall(old);
        }
        return Ok(());
    };
    match undo(site, migrations, port, earlier, is_adopted) {
        Ok(()) => Err(cause.context("the server is back as it was")),
        Err(error) => bail!(
            "{cause:#}. Going back has failed too: {error:#}. Mend that, and run `pds-auth uninstall`"
        ),
    }
}

/// Returns what it has printed.
fn adopt(site: &Site, migrations: Migrations, port: u16, flag: &str) -> Result<String> {
    // Our earlier NODE_OPTIONS line would hide what the operator's own says now.
    let (_, mut ours) = site.parts();
    ours.retain(|line| !line.starts_with("NODE_OPTIONS="));
    let mut settings = NamedTempFile::with_prefix_in("pds.env.", &site.directory)?;
    settings.write_all(site.text_with(&ours).as_bytes())?;

    let mut command = site.command(settings.path())?;
    command
        .args(["adopt", "--no-next-steps"])
        .arg(site.data())
        .args(migrations.flag());
    let output = command
        .args(["--upstream", &format!("http://127.0.0.1:{port}"), flag])
        .output()?;
    ensure!(output.status.success(), "the PDS could not be adopted");
    Ok(String::from_utf8(output.stdout)?)
}

/// Other faults, such as of the mail, were there before or do no harm yet.
fn check_public_path(site: &Site) -> Result<()> {
    let mut doctor = site.command(&site.settings_file)?;
    let output = doctor
        .args(["doctor", "--json"])
        .stderr(Stdio::null())
        .output()?;
    let findings: Vec<Value> = serde_json::from_slice(&output.stdout)?;
    let is_fatal =
        |it: &&Value| it["result"] == "failed" && (it["check"] == "host" || it["check"] == "door");
    match findings.iter().find(is_fatal) {
        Some(finding) => Err(anyhow!(
            "{}",
            finding["detail"].as_str().unwrap_or_default()
        )),
        None => Ok(()),
    }
}

fn undo(
    site: &Site,
    migrations: Migrations,
    port: u16,
    earlier: &Units,
    is_adopted: bool,
) -> Result<()> {
    system::stop_both()?;
    match site.port_behind_door() {
        None if is_adopted => give_back(site, migrations)?,
        Some(old) if is_adopted && old != port => drop(adopt(site, migrations, old, "--yes")?),
        _ => {}
    }
    if site.port_behind_door() != Some(port) {
        system::open_firewall(port);
    }
    site.save(&site.text)?;
    earlier.install()?;
    systemctl(&["start", PDS]).map(drop)
}

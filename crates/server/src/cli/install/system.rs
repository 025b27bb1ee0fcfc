//! Where things go on this machine, and the programs that act on it.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use pds_store::upgrade::folder_of;
use tempfile::NamedTempFile;

pub const DOOR: &str = "pds-auth";
pub const PDS: &str = "pds";
pub const BACKUP: &str = "pds-auth-backup";
pub const TIMER: &str = "pds-auth-backup.timer";
pub const UNIT_FILES: [&str; 3] = ["pds-auth.service", "pds-auth-backup.service", TIMER];

/// Under `DESTDIR`, if that is set.
pub fn place(path: &str) -> PathBuf {
    let mut root = std::env::var_os("DESTDIR").unwrap_or_default();
    root.push(path);
    root.into()
}

pub fn unit_file(name: &str) -> PathBuf {
    let folder = std::env::var_os("UNIT_DIRECTORY");
    folder
        .map_or_else(|| place("/etc/systemd/system"), PathBuf::from)
        .join(name)
}

/// Returns what it has printed.
pub fn systemctl(arguments: &[&str]) -> Result<String> {
    let output = Command::new("systemctl").args(arguments).output();
    let output =
        output.context("could not run systemctl; without systemd, follow the steps for `adopt`")?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "systemctl {} failed: {}",
        arguments.join(" "),
        said.trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// And Caddy, which is in the PDS's unit. Stopping that unit reaches ours, but does not wait for it.
pub fn stop_both() -> Result<()> {
    if unit_file(UNIT_FILES[0]).exists() {
        systemctl(&["stop", DOOR])?;
    }
    systemctl(&["stop", PDS]).map(drop)
}

/// The process id of the door, if it is running.
pub fn running_door() -> Result<Option<u32>> {
    let pid = systemctl(&["show", "--property=MainPID", "--value", DOOR])?;
    Ok(pid.parse().ok().filter(|&pid| pid != 0))
}

/// For iptables and ip6tables.
pub fn firewall_rules(port: u16) -> [String; 2] {
    ["127.0.0.1", "::1"]
        .map(|loopback| format!("INPUT -p tcp --dport {port} ! -d {loopback} -j REJECT"))
}

/// There may be no such rule, and no such program.
pub fn open_firewall(port: u16) {
    for (program, rule) in ["iptables", "ip6tables"]
        .into_iter()
        .zip(firewall_rules(port))
    {
        let _ = Command::new(program)
            .args(["-w", "-D"])
            .args(rule.split(' '))
            .output();
    }
}

/// The file is always whole, and keeps its owner and mode. A new one gets `mode`.
pub fn replace(file: &Path, content: &[u8], mode: u32) -> Result<()> {
    let write = || {
        fs::create_dir_all(folder_of(file))?;
        let mut new = NamedTempFile::new_in(folder_of(file))?;
        new.write_all(content)?;
        let old = file.metadata().ok();
        if let Some(old) = &old {
            fchown(new.as_file(), Some(old.uid()), Some(old.gid()))?;
        }
        new.as_file()
            .set_permissions(old.map_or(Permissions::from_mode(mode), |old| old.permissions()))?;
        new.as_file().sync_all()?;
        new.persist(file)?;
        File::open(folder_of(file))?.sync_all()
    };
    write().with_context(|| format!("could not write {}", file.display()))
}

/// Our units as they are, to be put back.
pub struct Units(pub [Option<Vec<u8>>; 3]);

impl Units {
    pub const NONE: Self = Self([None, None, None]);

    pub fn read(file_of: impl Fn(&str) -> PathBuf) -> Self {
        Self(UNIT_FILES.map(|name| fs::read(file_of(name)).ok()))
    }

    pub fn write(&self, file_of: impl Fn(&str) -> PathBuf) -> Result<()> {
        for (name, content) in UNIT_FILES.into_iter().zip(&self.0) {
            match content {
                Some(content) => replace(&file_of(name), content, 0o644)?,
                None if file_of(name).exists() => fs::remove_file(file_of(name))?,
                None => {}
            }
        }
        Ok(())
    }

    pub fn install(&self) -> Result<()> {
        let [door, _, timer] = &self.0;
        for (content, name, file) in [(door, DOOR, UNIT_FILES[0]), (timer, TIMER, TIMER)] {
            if content.is_none() && unit_file(file).exists() {
                systemctl(&["disable", "--now", name])?;
            }
        }
        self.write(unit_file)?;
        systemctl(&["daemon-reload"]).map(drop)
    }

    pub fn has_timer(&self) -> bool {
        self.0[2].is_some()
    }

    fn line_of_door(&self, key: &str) -> Option<&str> {
        let unit = str::from_utf8(self.0[0].as_ref()?).ok()?;
        unit.lines().find_map(|line| line.strip_prefix(key))
    }

    pub fn can_reload(&self) -> bool {
        self.line_of_door("ExecReload=").is_some()
    }

    /// The door's binary and its settings.
    pub fn command(&self) -> Option<(PathBuf, PathBuf)> {
        let line = self.line_of_door("ExecStart=")?;
        match Vec::from_iter(line.split(' '))[..] {
            [binary, "--env-file", settings, ..] => Some((binary.into(), settings.into())),
            _ => None,
        }
    }
}

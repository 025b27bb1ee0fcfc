//! A PDS that the official installer has made: its folder, its settings, and our lines among them.

use std::ffi::OsStr;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use pds_store::Location;
use pds_store::upgrade::folder_of;

use super::system::{self, Units};
use crate::cli::door;
use crate::settings::{self, Vars, env_file, service};

const BEGIN: &str = "# Begin pds-auth";
const END: &str = "# End pds-auth";
const FIRST_PORT: u16 = 3001;
const BACKUPS: &str = "/var/backups/pds-auth";

/// The installer's directory is root's alone, so the door runs as root, without root's powers.
const NO_POWERS: &str = "CapabilityBoundingSet=\nNoNewPrivileges=true\nProtectSystem=strict";
/// That changes its user or group, and writes to its spool.
const FOR_SENDMAIL: &str = "# sendmail needs more than the door itself does.\nProtectSystem=full";

pub struct Site {
    pub directory: PathBuf,
    pub settings_file: PathBuf,
    /// The file as it was found.
    pub text: String,
    pub vars: Vars,
    /// Where this machine has the PDS's data, if its container has that under another path.
    pub moved_data: Option<PathBuf>,
}

impl Site {
    pub fn read(directory: &Path) -> Result<Self> {
        let unreadable = || {
            format!(
                "could not read pds.env in {}; name the PDS's folder, and run this as root",
                directory.display()
            )
        };
        let directory = directory.canonicalize().with_context(unreadable)?;
        let settings_file = directory.join("pds.env");
        let text = std::fs::read_to_string(&settings_file).with_context(unreadable)?;
        let mut vars = env_file::read(&settings_file)?;
        let stated = settings::data_directory(&vars);
        let is_there = stated.is_absolute() && door::pds_files(&stated, &vars).database.exists();
        let moved_data = (!is_there || vars.text(settings::OWN_DATA_DIRECTORY).is_some())
            .then(|| if is_there { stated } else { directory.clone() });
        if let Some(data) = &moved_data {
            vars.remove(settings::OWN_DATA_DIRECTORY);
            vars.fill_from(Vars::from_iter([(
                settings::OWN_DATA_DIRECTORY,
                data.display().to_string(),
            )]));
        }
        Ok(Self {
            directory,
            settings_file,
            text,
            vars,
            moved_data,
        })
    }

    pub fn data(&self) -> PathBuf {
        settings::data_directory(&self.vars)
    }

    /// The PDS's, once it has a door.
    pub fn port_behind_door(&self) -> Option<u16> {
        service::port_as_front_door(&self.vars)?;
        self.vars.text("PDS_PORT")?.parse().ok()
    }

    /// For the PDS. It listens on every interface, so a new port must be free on all.
    pub fn choose_port(&self, wanted: Option<u16>) -> Result<u16> {
        let (ours, current) = (service::port(&self.vars)?, self.port_behind_door());
        let is_free =
            |port: &u16| *port != ours && TcpListener::bind((Ipv4Addr::UNSPECIFIED, *port)).is_ok();
        let Some(port) = wanted.or(current) else {
            let free = (FIRST_PORT..FIRST_PORT + 100).find(is_free);
            return free.context("found no free port for the PDS; name one");
        };
        ensure!(
            current == Some(port) || is_free(&port),
            "port {port} is in use, so nothing was changed"
        );
        Ok(port)
    }

    /// The operator's lines, and ours.
    pub fn parts(&self) -> (String, Vec<&str>) {
        let (mut theirs, mut ours, mut is_ours) = (String::new(), Vec::new(), false);
        for line in self.text.split_inclusive('\n') {
            match line {
                _ if line.starts_with(BEGIN) => is_ours = true,
                _ if line.starts_with(END) => is_ours = false,
                _ if is_ours => ours.push(line.trim_end()),
                _ => theirs.push_str(line),
            }
        }
        (theirs, ours)
    }

    pub fn text_with(&self, ours: &[&str]) -> String {
        let (theirs, _) = self.parts();
        let gap = if theirs.is_empty() || theirs.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        format!("{theirs}{gap}{BEGIN}\n{}\n{END}\n", ours.join("\n"))
    }

    pub fn save(&self, text: &str) -> Result<()> {
        system::replace(&self.settings_file, text.as_bytes(), 0o600)
    }

    /// One of our own commands, with no settings but those of the file.
    pub fn command(&self, settings_file: &Path) -> Result<Command> {
        Ok(self.command_of(&std::env::current_exe()?, settings_file))
    }

    pub fn command_of(&self, binary: &Path, settings_file: &Path) -> Command {
        let mut command = Command::new(binary);
        for (name, _) in
            std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"PDS_"))
        {
            command.env_remove(name);
        }
        command.envs(
            self.moved_data
                .iter()
                .map(|data| (settings::OWN_DATA_DIRECTORY, data)),
        );
        command
            .arg("--env-file")
            .arg(settings_file)
            .stderr(Stdio::inherit());
        command
    }

    pub fn run<Word: AsRef<OsStr>>(
        &self,
        arguments: impl IntoIterator<Item = Word>,
    ) -> Result<bool> {
        Ok(self
            .command(&self.settings_file)?
            .args(arguments)
            .status()?
            .success())
    }

    pub fn units(&self, binary: &Path, pds_port: u16) -> Result<Units> {
        let mut writable = vec![self.data()];
        if let Location::Sqlite(file) = settings::database(&self.vars)? {
            writable.push(folder_of(&file).to_owned());
        }
        writable.dedup();
        let is_in_a_home = |path: &PathBuf| path.starts_with("/home") || path.starts_with("/root");
        let needs_homes = writable.iter().chain([&self.directory]).any(is_in_a_home);
        let writable: Result<Vec<_>> = writable.iter().map(|path| in_a_unit(path)).collect();
        let [rule4, rule6] = system::firewall_rules(pds_port);
        let powers = if settings::uses_sendmail(&self.vars)? {
            FOR_SENDMAIL
        } else {
            NO_POWERS
        };
        let values = [
            ("@BINARY@", in_a_unit(binary)?),
            ("@SETTINGS@", in_a_unit(&self.settings_file)?),
            ("@DIRECTORY@", in_a_unit(&self.directory)?),
            ("@DATA@", in_a_unit(&self.data())?),
            ("@BACKUPS@", in_a_unit(&system::place(BACKUPS))?),
            ("@WRITABLE@", writable?.join(" ")),
            (
                "@HOME@",
                if needs_homes { "read-only" } else { "true" }.to_owned(),
            ),
            ("@POWERS@", powers.to_owned()),
            ("@RULE4@", rule4),
            ("@RULE6@", rule6),
        ];
        let templates = [
            include_str!("../../../../../deploy/front-door/pds-auth.service"),
            include_str!("../../../../../deploy/front-door/pds-auth-backup.service"),
            include_str!("../../../../../deploy/front-door/pds-auth-backup.timer"),
        ];
        let fill = |template: &str| {
            values
                .iter()
                .fold(template.to_owned(), |text, (name, value)| {
                    text.replace(name, value)
                })
        };
        Ok(Units(templates.map(|template| Some(fill(template).into()))))
    }
}

fn in_a_unit(path: &Path) -> Result<String> {
    let text = path.display().to_string();
    ensure!(
        path.is_absolute()
            && text
                .chars()
                .all(|c| c.is_alphanumeric() || "/._+-".contains(c)),
        "{text} must be an absolute path of letters, digits and /._+-"
    );
    Ok(text)
}

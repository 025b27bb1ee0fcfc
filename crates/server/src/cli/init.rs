use std::fs::OpenOptions;
use std::io::Write;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use pds_crypto::random;
use pds_store::Location;
use serde_json::json;

use super::terminal::Terminal;
use crate::settings::{self, env_file, secrets, service};

const TEMPLATE: &str = include_str!("init.env");

#[derive(clap::Args)]
pub struct Arguments {
    /// The public host name, such as pds.example.com. The file is ./.env, or the one given by
    /// --env-file
    #[arg(value_parser = service::hostname)]
    hostname: String,
}

pub fn run(
    Arguments { hostname }: Arguments,
    file: Option<&Path>,
    terminal: Terminal,
) -> Result<()> {
    let path = file.unwrap_or(Path::new(".env"));
    ensure!(
        !path.exists(),
        "could not create {}: it exists",
        path.display()
    );
    let secrets = secret_lines()?;
    let contents = TEMPLATE
        .replace("{hostname}", &hostname)
        .replace("{secrets}", &secrets.join("\n"));
    // Never overwritten, even with --yes: the old secrets may be all that opens a database.
    let file = OpenOptions::new()
        .write(true)
        .create_new(true)
        .mode(0o600)
        .open(path);
    let mut file = file.with_context(|| format!("could not create {}", path.display()))?;
    file.write_all(contents.as_bytes())?;
    file.sync_all()?;
    let next = "Fill in its mail settings, keep a copy somewhere safe, and run `pds-auth doctor`.";
    terminal.report(
        json!({ "file": path }),
        format!("Wrote {}. {next}", path.display()),
    )
}

/// Those that the data here was made with, and fresh ones for the rest.
fn secret_lines() -> Result<Vec<String>> {
    let mut known = env_file::environment()?;
    secrets::recall(&settings::data_directory(&known), &mut known)?;
    let database = settings::database(&known)?;
    let has_data = matches!(&database, Location::Sqlite(file) if file.exists());
    let line = |name: &str| match known.text(name) {
        Some(value) if value.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            Ok(format!("{name}={value}"))
        }
        // It stays where it is, as not every reader of env files unquotes alike.
        Some(_) => Ok(format!("# {name} is set elsewhere.")),
        None if has_data && secrets::IRREPLACEABLE.contains(&name) => {
            bail!("{database} exists, and a new {name} would not fit it; set the one that it has")
        }
        None => Ok(format!("{name}={}", random::hex_secret())),
    };
    secrets::NAMES.into_iter().map(line).collect()
}

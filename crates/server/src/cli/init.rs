use std::fs::OpenOptions;
use std::io::Write;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use anyhow::{Context, Result};
use pds_crypto::random;
use serde_json::json;

use super::terminal::Terminal;
use crate::settings::{secrets, service};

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
    let secrets: Vec<_> = secrets::NAMES
        .iter()
        .map(|name| format!("{name}={}", random::hex_secret()))
        .collect();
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

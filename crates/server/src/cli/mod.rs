//! The command line.

mod mail;
mod serve;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::logging;
use crate::settings::{LogSettings, Vars};

/// An AT Protocol account and login service. Settings come from PDS_* environment variables.
#[derive(Parser)]
#[command(name = "pds-auth", version)]
struct Cli {
    /// Read settings from this file, in place of ./.env. The environment overrides it
    #[arg(long, global = true, value_name = "FILE")]
    env_file: Option<PathBuf>,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Run the service (the default)
    Serve,
    /// Check mail delivery
    #[command(subcommand)]
    Mail(mail::Command),
}

pub fn main() -> ExitCode {
    match actix_web::rt::System::new().block_on(run(Cli::parse())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

async fn run(cli: Cli) -> Result<()> {
    let vars = Vars::load(cli.env_file.as_deref())?;
    logging::init(LogSettings::read(&vars)?);
    vars.unknown_names().for_each(|warning| tracing::warn!("{warning}"));
    match cli.command.unwrap_or(Command::Serve) {
        Command::Serve => serve::run(vars).await,
        Command::Mail(command) => mail::run(command, &vars).await,
    }
}

//! The command line. Its commands work on the database directly, whether or not a server is
//! running.

mod account;
mod adopt;
mod audit;
mod backup;
mod client;
mod database;
mod doctor;
mod door;
mod group;
mod host;
mod import;
mod init;
mod install;
mod invite;
mod key;
mod left_behind;
mod mail;
mod merge;
mod migrate;
mod operator;
mod reconcile;
mod restore;
mod serve;
mod session;
mod snapshot;
mod stats;
mod terminal;
mod unadopt;

use std::cell::OnceCell;
use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Result, bail};
use clap::{CommandFactory, Parser, Subcommand};
use pds_accounts::Accounts;
use pds_store::Location;
use pds_types::{SystemClock, text};
use tokio::task::spawn_blocking;

use self::terminal::Terminal;
use crate::settings::{self, LogSettings, Settings, Vars, env_file};
use crate::{logging, server};

/// An AT Protocol account and login service. Settings come from PDS_* environment variables.
#[derive(Parser)]
#[command(name = "pds-auth", version)]
struct Cli {
    /// Read settings from this file, in place of ./.env. The environment overrides it
    #[arg(long, global = true, value_name = "FILE")]
    env_file: Option<PathBuf>,

    #[command(flatten)]
    terminal: Terminal,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Run the service (the default)
    Serve(serve::Arguments),
    /// Replace a running server with this binary and its settings, and drop no request
    Reload {
        /// Its process id
        pid: i32,
    },
    /// Put pds-auth in front of a PDS that the official installer made, or upgrade it there
    Install(install::Arguments),
    /// Undo `install`, and list the users who lose something by that
    Uninstall(install::Place),
    /// Go back to the release and the database from before the last upgrade
    Rollback,
    /// Become the front door of a stock PDS, and print the lines for its env file.
    /// Give it the PDS's own settings, with --env-file
    Adopt(adopt::Arguments),
    /// Give the adopted PDS its accounts back, and list who loses something by that.
    /// Both servers must be stopped
    Unadopt(unadopt::Arguments),
    /// Write an env file with fresh secrets for a host name
    Init(init::Arguments),
    /// Check the settings, secrets, database and mail, and say how to mend each
    Doctor,
    /// Succeed if the server with these settings is answering, whether or not its PDS is
    Health,
    /// Manage accounts
    #[command(subcommand)]
    Account(account::Command),
    /// Manage the sessions of all accounts
    #[command(subcommand)]
    Session(session::Command),
    /// Manage who may use the console at /admin
    #[command(subcommand)]
    Operator(operator::Command),
    /// Manage invite codes
    #[command(subcommand)]
    Invite(invite::Command),
    /// Manage the PDSes behind this service
    #[command(subcommand)]
    Host(host::Command),
    /// Manage the apps that sign users in with OpenID Connect
    #[command(subcommand)]
    Client(client::Command),
    /// Manage groups: which of those apps admit an account, and how it must sign in
    #[command(subcommand)]
    Group(group::Command),
    /// Manage the audiences of database sessions
    #[command(subcommand)]
    Database(database::Command),
    /// Manage the tokens with which your servers ask for database sessions
    #[command(subcommand)]
    ApiToken(database::TokenCommand),
    /// Show the audit log, newest first
    Audit(audit::Arguments),
    /// Count sign-ups and failed logins over time
    Stats(stats::Arguments),
    /// Check mail delivery
    #[command(subcommand)]
    Mail(mail::Command),
    /// Write a backup of either kind of database, while serving
    Backup { file: PathBuf },
    /// Back up our data and the PDS's databases and keys into a folder, while both serve
    Snapshot(snapshot::Arguments),
    /// Replace the database's contents with a backup
    Restore(restore::Arguments),
    /// Compare the accounts with their hosts and the directory, mend what is safe, and report the rest
    Reconcile(reconcile::Arguments),
    /// Bring the database's schema up to date, as starting the service also does
    Migrate,
    /// Change the encryption key, or the keys that sign ID tokens
    #[command(subcommand)]
    Key(key::Command),
    /// Bring in accounts with their passwords
    #[command(subcommand)]
    Import(import::Command),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// Any other is taken to be in the wrong folder if it finds no database.
    fn can_begin_a_service(&self) -> bool {
        matches!(
            self,
            Self::Account(account::Command::Create { .. })
                | Self::Invite(invite::Command::Create { .. })
                | Self::Host(host::Command::Add { .. })
                | Self::Client(client::Command::Create { .. })
                | Self::Database(database::Command::Create { .. })
                | Self::ApiToken(database::TokenCommand::Create { .. })
                | Self::Import(_)
        )
    }
}

pub fn main() -> ExitCode {
    match actix_web::rt::System::new().block_on(run(Cli::parse())) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has seen enough, as `head` does.
        Err(error)
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            let causes: Vec<_> = error.chain().map(in_plain_words).collect();
            eprintln!("error: {}", text::printable(&causes.join(": "), 2000));
            ExitCode::FAILURE
        }
    }
}

fn in_plain_words(cause: &(dyn std::error::Error + 'static)) -> String {
    cause
        .downcast_ref()
        .map_or_else(|| cause.to_string(), pds_accounts::Error::in_plain_words)
}

async fn run(mut cli: Cli) -> Result<()> {
    let command = cli
        .command
        .take()
        .unwrap_or(Command::Serve(Default::default()));
    let leaves_database_alone = match &command {
        Command::Restore(arguments) => arguments.check,
        other => matches!(
            other,
            Command::Health | Command::Mail(mail::Command::Test { .. }) | Command::Rollback
        ),
    };
    let database = OnceCell::new();
    let vars = || {
        let vars = env_file::with_environment(cli.env_file.as_deref())?;
        logging::init(LogSettings::read(&vars)?);
        vars.unknown_names()
            .for_each(|warning| tracing::warn!("{warning}"));
        database.get_or_init(|| settings::database(&vars));
        Ok(vars)
    };
    let outcome = dispatch(command, &cli, vars).await;
    // People copy the main file alone.
    if let Some(Ok(Location::Sqlite(file))) = database.get()
        && !leaves_database_alone
        && file.exists()
        && let Err(error) = pds_store::backup::empty_log(file)
        && outcome.is_ok()
    {
        tracing::warn!(%error, "the latest changes are still in the write-ahead log");
    }
    outcome
}

async fn dispatch(command: Command, cli: &Cli, vars: impl Fn() -> Result<Vars>) -> Result<()> {
    let (env_file, terminal) = (&cli.env_file, cli.terminal);
    let can_begin = command.can_begin_a_service();
    let adds_a_remote_host =
        matches!(&command, Command::Host(command) if command.adds_a_remote_host());
    let is_import = matches!(command, Command::Import(_));
    let settings = || {
        let vars = vars()?;
        // Such a host would be told that its entryway is on localhost.
        let can_begin = can_begin && !(adds_a_remote_host && vars.text("PDS_HOSTNAME").is_none());
        if let Some(file) = settings::missing_database(&vars)?.filter(|_| !can_begin) {
            bail!(
                "there is no database at {}; run this in the service's folder, or set PDS_DATA_DIRECTORY",
                file.display()
            );
        }
        if !is_import {
            door::check_may_make_database(&vars)?;
        }
        Settings::prepare(vars)
    };
    let accounts =
        async || -> Result<Accounts> { server::open(&settings()?, Arc::new(SystemClock)).await };
    match command {
        Command::Serve(arguments) => serve::run(arguments, vars).await,
        Command::Reload { pid } => serve::reload(pid, env_file.as_deref()),
        Command::Install(arguments) => install::install(arguments),
        Command::Uninstall(place) => install::uninstall(place),
        Command::Rollback => install::roll_back(env_file.as_deref(), &vars, terminal),
        Command::Adopt(arguments) => {
            adopt::run(arguments, vars()?, env_file.as_deref(), terminal).await
        }
        Command::Unadopt(arguments) => unadopt::run(arguments, vars()?, terminal).await,
        Command::Init(arguments) => init::run(arguments, env_file.as_deref(), terminal),
        Command::Doctor => doctor::run(env_file.as_deref(), terminal).await,
        Command::Health => serve::probe(&vars()?),
        Command::Account(command) => account::run(command, &accounts().await?, terminal).await,
        Command::Session(command) => session::run(command, &accounts().await?, terminal).await,
        Command::Operator(command) => operator::run(command, &accounts().await?, terminal).await,
        Command::Invite(command) => invite::run(command, &accounts().await?, terminal).await,
        Command::Host(command) => host::run(command, &settings()?, terminal).await,
        Command::Client(command) => client::run(command, &accounts().await?, terminal).await,
        Command::Group(command) => group::run(command, &accounts().await?, terminal).await,
        Command::Database(command) => database::run(command, &accounts().await?, terminal).await,
        Command::ApiToken(command) => {
            database::run_token(command, &accounts().await?, terminal).await
        }
        Command::Audit(arguments) => audit::run(arguments, &accounts().await?, terminal).await,
        Command::Stats(arguments) => stats::run(arguments, &accounts().await?, terminal).await,
        Command::Mail(mail::Command::Test { address }) => {
            mail::test(address, &vars()?, terminal).await
        }
        Command::Mail(mail::Command::Queue) => mail::queue(&accounts().await?, terminal).await,
        Command::Backup { file } => backup::back_up(file, vars()?, terminal).await,
        Command::Snapshot(arguments) => {
            let vars = vars()?;
            spawn_blocking(move || snapshot::run(arguments, &vars, terminal)).await?
        }
        Command::Restore(arguments) => restore::run(arguments, vars()?, terminal).await,
        Command::Reconcile(arguments) => {
            reconcile::run(arguments, &accounts().await?, terminal).await
        }
        Command::Migrate => migrate::run(&vars()?, terminal),
        Command::Key(command) => key::run(command, &accounts().await?, terminal).await,
        Command::Import(command) => import::run(command, &accounts().await?, terminal).await,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pds-auth", &mut script);
            terminal::print(String::from_utf8(script)?)
        }
    }
}

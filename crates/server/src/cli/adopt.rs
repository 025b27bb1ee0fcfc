//! `adopt`: become the front door of a stock PDS.

use std::fs::File;
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail, ensure};
use indicatif::ProgressBar;
use pds_accounts::Accounts;
use pds_accounts::hosts::registry::Host;
use pds_store::reference_pds::Record;
use pds_store::{Location, backup};
use pds_types::{SystemClock, text};
use serde_json::json;
use tempfile::TempDir;
use url::Url;

use super::door::pds_files;
use super::import::{Tally, take_reference_pds};
use super::left_behind::{Migrations, warn_of_gatekeeper};
use super::merge::{merge, settle_handover};
use super::terminal::{Terminal, progress_bar};
use crate::import::Row;
use crate::import::reference_pds::{PdsFiles, ReferenceDirectory};
use crate::server;
use crate::settings::secrets::WRONG_ROTATION_KEY;
use crate::settings::{self, Settings, Vars, env_file, secrets, service};

#[derive(clap::Args)]
pub struct Arguments {
    /// The PDS's data directory, such as /pds. None of its files is changed
    #[arg(required_unless_present = "new")]
    directory: Option<PathBuf>,
    /// Where the PDS will listen from now on, such as http://127.0.0.1:3001
    #[arg(long, value_name = "URL", value_parser = settings::origin)]
    upstream: String,
    /// Where the PDS can reach our port, if it is not on this machine
    #[arg(long, value_name = "URL", value_parser = settings::origin)]
    private_url: Option<String>,
    /// The PDS has never run, so there is nothing to import
    #[arg(long, conflicts_with = "directory")]
    new: bool,
    /// Report what would happen, and store nothing. The PDS may be running
    #[arg(long)]
    dry_run: bool,
    /// For `install`, which takes the next steps itself
    #[arg(long, hide = true)]
    no_next_steps: bool,
    #[command(flatten)]
    migrations: Migrations,
}

const USUAL_BLOB_LIMIT: i64 = 5 << 20;

/// A value of our own for any of these would break tokens or identities.
const SHARED_SETTINGS: [&str; 5] = [
    "PDS_HOSTNAME",
    "PDS_DID_PLC_URL",
    secrets::JWT_SECRET,
    secrets::ADMIN_PASSWORD,
    secrets::ROTATION_KEY,
];

pub async fn run(
    arguments: Arguments,
    vars: Vars,
    env_file: Option<&Path>,
    terminal: Terminal,
) -> Result<()> {
    let Arguments {
        directory,
        upstream,
        private_url,
        dry_run,
        no_next_steps,
        migrations,
        ..
    } = arguments;
    check_settings(&vars, &upstream)?;
    check_nothing_else_listens(&vars, &upstream).await?;
    if let Some(problem) = env_file.and_then(env_file::differences_from_compose) {
        let is_run_by_compose =
            env_file.is_some_and(|file| file.with_file_name("compose.yaml").exists());
        ensure!(!is_run_by_compose, problem);
        tracing::warn!("{problem}");
    }
    let blob_upload_limit = vars
        .parse_as("PDS_BLOB_UPLOAD_LIMIT", "must be a number of bytes")?
        .unwrap_or(USUAL_BLOB_LIMIT);
    if let Some(directory) = &directory {
        warn_of_gatekeeper(directory);
    }
    let files = directory.map(|directory| pds_files(&directory, &vars));
    if let Some(files) = &files {
        if !dry_run {
            files.check_pds_is_stopped()?;
        }
        migrations.check(files)?;
        let count = ReferenceDirectory::open(files)?.count()?;
        if !dry_run {
            terminal.confirm(&format!(
                "Take over the logins of this PDS, which has {count} accounts?"
            ))?;
        }
    }
    let scratch = dry_run.then(TempDir::new).transpose()?;
    let settings = Settings::prepare(match &scratch {
        Some(scratch) => copy_of_our_data(vars, scratch.path()).await?,
        None => vars,
    })?;
    if let (Some(_), Location::Sqlite(copy)) = (&scratch, &settings.database) {
        // An empty file is an empty database, and draws no warning of a new one.
        File::options().create(true).append(true).open(copy)?;
    }
    let accounts = server::open(&settings, Arc::new(SystemClock)).await?;

    ensure!(
        files.is_some() || accounts.rotation_key_fits().await?,
        WRONG_ROTATION_KEY
    );

    let entryway_url = format!("{}{}", service::FRONT_DOOR_URL, settings.listen.port());
    let adoption = accounts.adoption();
    let host = adoption
        .put_behind_us(upstream.clone(), entryway_url.clone(), blob_upload_limit)
        .await?;
    let (tally, sessions) = match &files {
        Some(files) => take_over(&accounts, &host, files).await?,
        None => Default::default(),
    };
    settings
        .warnings()
        .for_each(|warning| tracing::warn!("{warning}"));

    let verb = if dry_run {
        "Would take over"
    } else {
        "Took over"
    };
    let Tally {
        imported, refused, ..
    } = tally;
    let summary = format!(
        "{verb} {imported} accounts and {sessions} sessions. Refused: {}.",
        refused.len()
    );
    if dry_run {
        let result = json!({ "dryRun": true, "imported": imported, "sessions": sessions, "refused": refused });
        terminal.report(result, &summary)?;
    } else {
        eprintln!("{summary}");
    }
    ensure!(
        refused.is_empty(),
        "those accounts could not log in here; start the PDS as it was, mend them there, and run this again"
    );
    if dry_run {
        return Ok(());
    }

    adoption.finish_adopting().await?;
    let loopback_url = settings.loopback_url_for(&upstream);
    let mut lines = Vec::new();
    // On another machine, or in another container, its port is no concern of ours.
    if loopback_url.is_some() {
        lines.push(("PDS_PORT", port_of(&upstream)?.to_string()));
    }
    let private_url = private_url.or(loopback_url);
    lines.extend(accounts.hosts().settings_for_pds(
        &entryway_url,
        private_url.as_deref(),
        settings.node_options.as_deref(),
    ));
    if !no_next_steps {
        eprintln!(
            "Add the lines that this prints to the PDS's settings, and start it. Then `pds-auth serve` \
             answers for it at {}. Keep {upstream} closed to all others.",
            settings.listen
        );
    }
    terminal.env_lines(lines)
}

fn check_settings(vars: &Vars, upstream: &str) -> Result<()> {
    let mut missing = SHARED_SETTINGS.to_vec();
    missing.retain(|name| vars.secret(name).is_none());
    ensure!(
        missing.is_empty(),
        "{} must be set as for the PDS; pass its settings with --env-file /pds/pds.env",
        missing.join(", ")
    );
    ensure!(
        service::read(vars)?.hostname != "localhost",
        "a PDS named localhost cannot be adopted, as its port is part of its accounts' identities"
    );
    let our_port = service::port(vars)?;
    ensure!(
        !pds_identity::is_loopback(&Url::parse(upstream)?) || port_of(upstream)? != our_port,
        "pds-auth takes port {our_port}, where apps reach the PDS today; give the PDS another in --upstream"
    );
    Ok(())
}

/// The PDS could not start there. It may be there already.
async fn check_nothing_else_listens(vars: &Vars, upstream: &str) -> Result<()> {
    let url = Url::parse(upstream)?;
    if pds_identity::is_loopback(&url) && TcpStream::connect(&*url.socket_addrs(|| None)?).is_ok() {
        match pds_identity::stranger_at(upstream, &service::read(vars)?.service_did).await {
            Ok(None) => {}
            Ok(Some(stranger)) => bail!(
                "another program has the port of {upstream}; give the PDS a free one: {stranger}"
            ),
            // It may be a proxy or a tunnel, with the stopped PDS behind it.
            Err(error) => tracing::warn!(
                "something has the port of {upstream}, and does not answer as the PDS ({error}); \
                 unless it leads there, give the PDS a free one"
            ),
        }
    }
    Ok(())
}

fn port_of(url: &str) -> Result<u16> {
    Ok(Url::parse(url)?.port_or_known_default().unwrap_or_default())
}

/// A dry run is a real one on a copy. Returns the settings for that.
async fn copy_of_our_data(mut vars: Vars, scratch: &Path) -> Result<Vars> {
    secrets::recall(&settings::data_directory(&vars), &mut vars)?;
    let database = settings::database(&vars)?;
    let copy = scratch.join("copy.sqlite");
    let mut for_copy = Vars::from_iter([
        (settings::OWN_DATA_DIRECTORY, scratch.display().to_string()),
        ("PDS_DATABASE_URL", format!("sqlite://{}", copy.display())),
    ]);
    for_copy.fill_from(vars);
    if !matches!(&database, Location::Sqlite(file) if !file.exists()) {
        tokio::task::spawn_blocking(move || backup::back_up(&database, &copy)).await??;
    }
    Ok(for_copy)
}

/// Returns the accounts that were new or refused, and how many sessions were new.
async fn take_over(accounts: &Accounts, host: &Host, files: &PdsFiles) -> Result<(Tally, usize)> {
    let progress = progress_bar()?;
    let known = accounts.adoption().known_accounts(host).await?;
    let is_known = |did: &str| known.contains_key(did);
    settle_handover(accounts, files, is_known).await?;
    // These come first, as one may have given up a name that a new account has.
    let earlier = merge(accounts, host, files, is_known, &progress).await?;

    let is_unknown = |record: &Record| !is_known(&record.actor.did);
    let is_importable = |record: &Record| is_unknown(record) && record.login.is_some();
    let mut import = accounts.adoption().import(host);
    let mut tally = take_reference_pds(files, is_importable, &mut import, &progress).await?;
    let is_stray = |record: &Record| is_unknown(record) && record.login.is_none();
    take_in(accounts, host, files, is_stray, &mut tally, &progress).await?;
    let with_new = accounts.adoption().known_accounts(host).await?;
    let is_new = |did: &str| with_new.contains_key(did) && !is_known(did);
    let new = merge(accounts, host, files, is_new, &progress).await?;
    progress.finish_and_clear();

    for (did, _) in known
        .iter()
        .filter(|(did, should_be_there)| **should_be_there && !earlier.seen.contains(*did))
    {
        let did = text::printable(did, 300);
        tracing::warn!(
            "the PDS no longer has {did}; if it was deleted there, run `pds-auth account delete {did}`"
        );
    }
    tally.refused.extend(earlier.tally.refused);
    tally.refused.extend(new.tally.refused);
    Ok((tally, earlier.sessions + new.sessions))
}

/// Accounts that were made through us, and are missing here, as after a restore.
async fn take_in(
    accounts: &Accounts,
    host: &Host,
    files: &PdsFiles,
    wanted: impl Fn(&Record) -> bool,
    tally: &mut Tally,
    progress: &ProgressBar,
) -> Result<()> {
    for row in ReferenceDirectory::open(files)?.strays(wanted) {
        match row? {
            Row {
                record: Ok(stray), ..
            } => {
                let did = accounts.adoption().take_in(host, stray).await?.did;
                tally.imported += 1;
                progress.suspend(|| {
                    tracing::warn!(
                        "{did} has no address or password at the PDS; run `pds-auth account \
                         set-email {did} ADDRESS`, and its owner can then reset the password"
                    );
                });
            }
            Row {
                label,
                record: Err(reason),
            } => tally.refuse(&label, &reason, progress),
        }
    }
    Ok(())
}

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Subcommand, ValueEnum};
use encoding_rs::Encoding;
use indicatif::ProgressBar;
use pds_accounts::account::import::{BATCH, Import, ImportOutcome};
use pds_accounts::{Accounts, Error};
use pds_store::reference_pds::Record;
use pds_types::text;
use serde_json::{Value, json};

use super::left_behind::{Migrations, warn_of_gatekeeper};
use super::terminal::{Terminal, progress_bar};
use crate::import::Row;
use crate::import::reference_pds::{PdsFiles, ReferenceDirectory};
use crate::import::users::{self, Field, FirebaseParameters, Mapping};

#[derive(Subcommand)]
pub enum Command {
    /// From a reference PDS's data directory, which is only read
    ReferencePds {
        directory: PathBuf,
        /// Keep the repositories on that PDS, which `host add` has put behind this service
        #[arg(long, value_name = "URL")]
        host: Option<String>,
        /// Report what would happen, and store nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// From another service's export, or any CSV or JSON with email and password_hash
    Users {
        file: PathBuf,
        /// What the file calls a field, such as email=contact.mail. May be repeated
        #[arg(long, value_name = "FIELD=NAME", value_parser = mapped_field)]
        map: Vec<(Field, String)>,
        /// A file with the password hash parameters that Firebase's console shows
        #[arg(long, value_name = "FILE")]
        firebase_hash_config: Option<PathBuf>,
        /// For a file that is neither UTF-8 nor UTF-16, such as windows-1252
        #[arg(long, value_parser = encoding)]
        encoding: Option<&'static Encoding>,
        /// Report what would happen, and store nothing
        #[arg(long)]
        dry_run: bool,
    },
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes()).ok_or("not a known encoding")
}

fn mapped_field(text: &str) -> Result<(Field, String), &'static str> {
    let pair = text
        .split_once('=')
        .and_then(|(field, name)| Some((Field::from_str(field, true).ok()?, name.to_owned())));
    pair.ok_or("FIELD is one of email, password_hash, handle, username, email_confirmed, banned, banned_until and enabled")
}

fn firebase_parameters(file: PathBuf) -> Result<FirebaseParameters> {
    let text = std::fs::read_to_string(&file)
        .with_context(|| format!("could not read {}", file.display()))?;
    text.parse()
        .map_err(|problem| anyhow!("{} {problem}", file.display()))
}

#[derive(Default)]
pub struct Tally {
    pub imported: usize,
    imported_before: usize,
    /// Among all rows that could be read.
    without_password: usize,
    pub refused: Vec<Value>,
}

impl Tally {
    pub fn refuse(&mut self, label: &str, reason: &str, progress: &ProgressBar) {
        progress.suspend(|| eprintln!("{}", text::printable(&format!("{label}: {reason}"), 500)));
        self.refused.push(json!({ "row": label, "reason": reason }));
    }
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let (Command::ReferencePds { dry_run, .. } | Command::Users { dry_run, .. }) = command;
    let host = match &command {
        Command::ReferencePds {
            host: Some(name), ..
        } => Some(accounts.hosts().named(name).await?),
        _ => None,
    };
    let mut import = accounts.import(dry_run, host);
    let progress = progress_bar()?;
    let tally = match command {
        Command::Users {
            file,
            encoding,
            map,
            firebase_hash_config,
            ..
        } => {
            let options = users::Options {
                encoding,
                mapping: Mapping(map),
                firebase: firebase_hash_config.map(firebase_parameters).transpose()?,
            };
            let opened = std::fs::File::open(&file)
                .with_context(|| format!("could not read {}", file.display()))?;
            progress.set_length(opened.metadata()?.len());
            take_rows(
                users::read(progress.wrap_read(opened), &options)?,
                &mut import,
                &progress,
            )
            .await?
        }
        Command::ReferencePds { directory, .. } => {
            let files = PdsFiles::in_directory(&directory);
            Migrations::ALLOWED.check(&files)?;
            warn_of_gatekeeper(&directory);
            take_reference_pds(&files, |_| true, &mut import, &progress).await?
        }
    };
    progress.finish_and_clear();
    let Tally {
        imported,
        imported_before,
        without_password,
        refused,
    } = tally;
    if without_password > 0 {
        tracing::warn!(
            "rows without a password, whose users will set one by mail: {without_password}"
        );
    }
    let verb = if dry_run { "Would import" } else { "Imported" };
    terminal.report(
        json!({
            "dryRun": dry_run,
            "imported": imported,
            "importedBefore": imported_before,
            "withoutPassword": without_password,
            "refused": refused,
        }),
        format!(
            "{verb}: {imported}. Imported before: {imported_before}. Refused: {}.",
            refused.len()
        ),
    )?;
    ensure!(
        refused.is_empty(),
        "some rows were refused; mend them and run this again"
    );
    Ok(())
}

/// Its invites, and the accounts that are `wanted`.
pub async fn take_reference_pds(
    files: &PdsFiles,
    wanted: impl Fn(&Record) -> bool,
    import: &mut Import<'_>,
    progress: &ProgressBar,
) -> Result<Tally> {
    let mut source = ReferenceDirectory::open(files)?;
    progress.set_length(source.count()?);
    while let Some(invites) = source.next_invites()? {
        import.invites(invites).await?;
    }
    take_rows(progress.wrap_iter(source.rows(wanted)), import, progress).await
}

async fn take_rows(
    rows: impl Iterator<Item = Result<Row>>,
    import: &mut Import<'_>,
    progress: &ProgressBar,
) -> Result<Tally> {
    let mut rows = rows.peekable();
    let mut tally = Tally::default();
    while rows.peek().is_some() {
        let mut records = Vec::new();
        let mut labels = Vec::new();
        for row in rows.by_ref().take(BATCH) {
            let Row { label, record } = row?;
            labels.push((label, record.map(|record| records.push(record)).err()));
        }
        tally.without_password += records
            .iter()
            .filter(|record| record.lacks_password())
            .count();
        let mut outcomes = import.accounts(records).await?.into_iter();
        for (label, unreadable) in labels {
            let reason = match unreadable.map_or_else(
                || outcomes.next(),
                |reason| Some(ImportOutcome::Refused(Error::InvalidRequest(reason))),
            ) {
                Some(ImportOutcome::Refused(refusal)) => refusal.in_plain_words(),
                outcome => {
                    tally.imported += usize::from(matches!(outcome, Some(ImportOutcome::Imported)));
                    tally.imported_before +=
                        usize::from(matches!(outcome, Some(ImportOutcome::ImportedBefore)));
                    continue;
                }
            };
            tally.refuse(&label, &reason, progress);
        }
    }
    Ok(tally)
}

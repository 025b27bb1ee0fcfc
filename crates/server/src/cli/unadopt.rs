//! `unadopt`: give the PDS behind us its accounts back.

use std::fs::File;
use std::os::unix::fs::OpenOptionsExt;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use pds_accounts::adoption::Handover;
use pds_accounts::{Account, Accounts};
use pds_store::Location;
use pds_store::reference_pds::write::{AccountUpdate, InviteUpdate, Writer};
use pds_types::{AccountStatus, Did, SystemClock};
use serde_json::{Value, json};

use super::left_behind::Migrations;
use super::merge::{all_readable, batches, merge, settle_handover};
use super::terminal::{Terminal, progress_bar};
use super::{door, serve};
use crate::import::reference_pds::PdsFiles;
use crate::server;
use crate::settings::{self, Settings, Vars};

#[derive(clap::Args)]
pub struct Arguments {
    /// The PDS's data directory
    directory: PathBuf,
    /// For `uninstall`, which takes the next steps itself
    #[arg(long, hide = true)]
    no_next_steps: bool,
    #[command(flatten)]
    migrations: Migrations,
}

pub async fn run(
    Arguments {
        directory,
        no_next_steps,
        migrations,
    }: Arguments,
    vars: Vars,
    terminal: Terminal,
) -> Result<()> {
    let files = door::pds_files(&directory, &vars);
    files.check_pds_is_stopped()?;
    migrations.check(&files)?;
    ensure!(
        !serve::is_running(&vars)?,
        "pds-auth is running; stop it first, or what it does from now on is lost"
    );
    let not_adopted =
        "no PDS has been adopted with these settings; pass the --env-file that `serve` has";
    let has_no_database =
        matches!(settings::database(&vars)?, Location::Sqlite(file) if !file.exists());
    ensure!(!has_no_database, not_adopted);
    let settings = Settings::recall(vars)?;
    let accounts = server::open(&settings, Arc::new(SystemClock)).await?;
    let adoption = accounts.adoption();
    let host = adoption.host().await?.context(not_adopted)?;
    terminal.confirm(
        "Give the PDS its accounts back? Passwords that were set here will need a reset.",
    )?;

    let progress = progress_bar()?;
    let known = adoption.known_accounts(&host).await?;
    let is_known = |did: &str| known.contains_key(did);
    settle_handover(&accounts, &files, is_known).await?;
    // If the PDS has served by itself meanwhile, what it has must not be overwritten.
    let merged = merge(&accounts, &host, &files, is_known, &progress).await?;
    ensure!(
        merged.tally.refused.is_empty(),
        "the PDS is unchanged; mend those accounts and run this again"
    );

    let mut updates = Vec::new();
    let mut notes = Vec::new();
    for batch in batches(&files, is_known)? {
        for handover in adoption.prepare_handover(all_readable(batch?)?).await? {
            let Handover {
                account,
                update,
                losses,
            } = handover;
            updates.push(update);
            notes.extend(losses.iter().map(|loss| note(&account, &loss.to_string())));
        }
    }
    for did in known.keys().filter(|did| !merged.seen.contains(*did)) {
        notes.extend(note_if_left_behind(&accounts, did).await?);
    }

    let written = write(&accounts, &files, &updates).await;
    settle_handover(&accounts, &files, is_known).await?;
    let backup = written?;
    // So that a later `adopt` can tell what the PDS changes from now on.
    merge(&accounts, &host, &files, is_known, &progress).await?;
    progress.finish_and_clear();

    eprintln!(
        "Gave back {} accounts. The PDS's database as it was is in {}.",
        updates.len(),
        backup.display(),
    );
    if !no_next_steps {
        eprintln!(
            "Remove the lines that `adopt` printed from its settings, and start it on port {}.",
            settings.listen.port()
        );
    }
    if notes.is_empty() {
        return terminal.report(json!([]), "Nobody loses anything.");
    }
    terminal.table(&["handle", "email", "note", "did"], notes)
}

async fn note_if_left_behind(accounts: &Accounts, did: &str) -> Result<Option<Value>> {
    let account = accounts.get(did.parse::<Did>()?).await?;
    let text = "is not on this PDS, and cannot log in without pds-auth";
    Ok((account.status != AccountStatus::Deleted).then(|| note(&account, text)))
}

fn note(account: &Account, text: &str) -> Value {
    json!({ "did": account.did, "handle": account.handle, "email": account.email, "note": text })
}

/// Returns where the backup is.
async fn write(
    accounts: &Accounts,
    files: &PdsFiles,
    updates: &[AccountUpdate],
) -> Result<PathBuf> {
    let invites = all_invites(accounts).await?;
    let backup = files
        .database
        .with_extension(format!("before-unadopt-{}.sqlite", accounts.now().millis()));
    let file = File::options()
        .write(true)
        .create_new(true)
        .mode(0o600)
        .open(&backup)
        .with_context(|| format!("could not write {}", backup.display()))?;
    let mut writer = Writer::open(&files.database)?;
    writer.back_up(&backup)?;
    file.sync_all()?;
    let receipt = accounts.adoption().begin_handover().await?;
    writer
        .write(updates, &invites, receipt)
        .context("the PDS is unchanged")?;
    Ok(backup)
}

async fn all_invites(accounts: &Accounts) -> Result<Vec<InviteUpdate>> {
    let mut invites = Vec::new();
    let mut cursor = None;
    loop {
        let (page, next) = accounts
            .invites()
            .page(false, cursor.as_deref(), 500)
            .await?;
        invites.extend(page.into_iter().map(|invite| {
            InviteUpdate {
                uses: invite
                    .uses
                    .iter()
                    .map(|used| (used.used_by.to_string(), used.used_at))
                    .collect(),
                code: invite.code,
                available: invite.available,
                disabled: invite.disabled,
                for_account: invite.for_account,
                created_by: invite.created_by,
                created_at: invite.created_at,
            }
        }));
        cursor = next;
        if cursor.is_none() {
            return Ok(invites);
        }
    }
}

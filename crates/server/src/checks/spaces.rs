//! How far the publishing of KEM keys has come.

use anyhow::Result;
use pds_accounts::identity::spaces_migration::Progress;
use pds_accounts::{Accounts, MigrationMode};
use pds_types::{Findings, Verdict};

pub async fn examine(accounts: &Accounts, findings: &mut Findings) -> Result<()> {
    let Some(progress) = accounts.spaces_migration().progress().await? else {
        return Ok(());
    };
    let Progress {
        accounts: all,
        published,
        unpublishable,
        ..
    } = progress;
    let done = format!("the KEM keys of {published} of {all} accounts are published");
    match accounts.config().spaces_migration.mode {
        _ if published + unpublishable >= all => findings.note("spaces", Verdict::Ok, done),
        MigrationMode::Enabled => {
            let next = progress
                .next_at
                .map_or("the server's start".to_owned(), |time| time.to_minute());
            let detail = format!("{done}; the other active ones follow from {next}");
            findings.note("spaces", Verdict::Ok, detail);
        }
        MigrationMode::Disabled | MigrationMode::Complete => {
            let detail = format!("{done}; PDS_SPACES_MIGRATION keeps the others waiting");
            findings.note("spaces", Verdict::Warning, detail);
        }
    }
    if let Some(failure) = progress.failure.filter(|_| published + unpublishable < all) {
        let detail = format!("a key could not be published, and is tried again ({failure})");
        findings.note("spaces", Verdict::Warning, detail);
    }
    if unpublishable > 0 {
        let named = progress.some_unpublishable.iter();
        let handles = Vec::from_iter(named.map(|account| account.shown_handle().to_string()));
        let detail = format!(
            "DIDs that we cannot update, whose owners have been mailed: {unpublishable}, such as {}",
            handles.join(", ")
        );
        findings.note("spaces", Verdict::Warning, detail);
    }
    Ok(())
}

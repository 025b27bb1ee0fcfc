use anyhow::Result;
use clap::Subcommand;
use pds_accounts::Accounts;
use pds_accounts::key_change::Reencrypted;
use serde_json::json;

use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Move all that PDS_ENCRYPTION_KEY_PREVIOUS encrypted to PDS_ENCRYPTION_KEY, while serving
    Reencrypt,
}

pub async fn run(
    Command::Reencrypt: Command,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    terminal.confirm("Is every server running with the new PDS_ENCRYPTION_KEY?")?;
    let Reencrypted {
        changed,
        unreadable,
    } = accounts.key_change().reencrypt().await?;
    if unreadable > 0 {
        tracing::warn!("stored values that neither key opens: {unreadable}");
    }
    terminal.report(
        json!({ "reencrypted": changed, "unreadable": unreadable }),
        format!(
            "Values encrypted again: {changed}. Only older backups still need the previous key."
        ),
    )
}

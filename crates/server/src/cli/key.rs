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
    /// Replace the keys that sign ID tokens at once, as after a leak. They also rotate by themselves
    RotateOpenid,
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    match command {
        Command::Reencrypt => reencrypt(accounts, terminal).await,
        Command::RotateOpenid => {
            terminal.confirm("Replace the keys, so that no earlier ID token verifies?")?;
            accounts.openid_keys().replace_all().await?;
            terminal.report(json!({ "rotated": true }), "Rotated.")
        }
    }
}

async fn reencrypt(accounts: &Accounts, terminal: Terminal) -> Result<()> {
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

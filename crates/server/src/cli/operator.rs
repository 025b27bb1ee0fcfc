use anyhow::Result;
use clap::Subcommand;
use pds_accounts::Accounts;
use pds_types::{Identifier, paths};
use serde_json::json;

use super::account::{find, find_for_a_right};
use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Let an account use /admin. It must have an authenticator app
    Add { account: Identifier },
    /// Take that away, at once
    Remove { account: Identifier },
    /// List those who have it
    List,
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let operators = accounts.operators();
    match command {
        Command::Add { account } => {
            let account = find_for_a_right(accounts, account).await?;
            operators.add(&account).await?;
            let url = format!("{}{}", accounts.config().public_url, paths::ADMIN);
            let sentence = format!("{} can now use {url}", account.shown_handle());
            terminal.report(json!({ "did": account.did, "operator": true }), sentence)
        }
        Command::Remove { account } => {
            let account = find(accounts, account).await?;
            operators.remove(&account).await?;
            terminal.report(json!({ "did": account.did, "operator": false }), "Removed.")
        }
        Command::List => {
            let listed = operators.list().await?.into_iter();
            let rows =
                listed.map(|account| json!({ "handle": account.handle, "did": account.did }));
            terminal.table(&["handle", "did"], rows.collect())
        }
    }
}

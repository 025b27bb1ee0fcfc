use anyhow::Result;
use clap::Subcommand;
use pds_accounts::{Accounts, RequestContext};
use serde_json::json;

use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Sign everyone out of apps, browsers and OAuth clients. Passwords and app passwords stay
    EndAll,
}

pub async fn run(Command::EndAll: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    terminal.confirm("End every session of every account?")?;
    let ended = accounts
        .admin()
        .end_all_sessions(&RequestContext::OPERATOR)
        .await?;
    terminal.report(
        json!({ "ended": ended }),
        format!("Sessions ended: {ended}"),
    )
}

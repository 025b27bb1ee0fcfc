use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::foundation::tallies::Span;
use serde_json::json;

use super::terminal::Terminal;

#[derive(clap::Args)]
pub struct Arguments {
    /// 30 days by the day, in place of 48 hours by the hour
    #[arg(long)]
    month: bool,
}

pub async fn run(arguments: Arguments, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let span = if arguments.month {
        Span::Month
    } else {
        Span::TwoDays
    };
    let rows = accounts.tallies().over(span).await?.into_iter().map(|period| {
        json!({ "start": period.start, "signUps": period.sign_ups, "failedLogins": period.failed_logins })
    });
    terminal.table(&["start", "signUps", "failedLogins"], rows.collect())
}

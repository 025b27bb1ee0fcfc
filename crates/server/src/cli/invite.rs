use anyhow::{Result, ensure};
use clap::Subcommand;
use pds_accounts::account::sign_up::invites::sign_up_link;
use pds_accounts::{Accounts, RequestContext};
use pds_types::Identifier;
use serde_json::json;

use super::account::find;
use super::terminal::Terminal;

#[derive(Subcommand)]
pub enum Command {
    /// Make invite codes, and print them one to a line
    Create {
        /// How many codes to make
        #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(i64).range(1..=1000))]
        count: i64,
        /// How many sign-ups each admits
        #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(i64).range(1..))]
        uses: i64,
        /// Give them to this account to hand out
        #[arg(long = "for", value_name = "ACCOUNT")]
        owner: Option<Identifier>,
    },
    /// List invite codes, newest first
    List,
    /// Stop a code from admitting anyone else
    Disable { code: String },
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    match command {
        Command::Create { count, uses, owner } => {
            let owners = match owner {
                Some(name) => vec![find(accounts, name).await?.did],
                None => Vec::new(),
            };
            let made = accounts
                .invites()
                .create(&RequestContext::OPERATOR, owners, count, uses)
                .await?;
            let codes: Vec<_> = made.into_iter().flat_map(|(_, codes)| codes).collect();
            terminal.report(json!({ "codes": codes }), codes.join("\n"))
        }
        Command::List => {
            let mut rows = Vec::new();
            let mut cursor = None::<String>;
            loop {
                let (page, next) = accounts
                    .invites()
                    .page(false, cursor.as_deref(), 500)
                    .await?;
                rows.extend(page.iter().map(|invite| {
                    let mut row = json!(invite);
                    (row["used"], row["owner"]) =
                        (invite.uses.len().into(), invite.for_account.clone().into());
                    row["link"] = sign_up_link(accounts.config(), &invite.code).into();
                    row
                }));
                cursor = next;
                if cursor.is_none() {
                    return terminal.table(
                        &["code", "used", "available", "disabled", "owner", "link"],
                        rows,
                    );
                }
            }
        }
        Command::Disable { code } => {
            terminal.confirm("Disable this invite code for good?")?;
            let found = accounts
                .invites()
                .disable(&RequestContext::OPERATOR, &[code], Vec::new())
                .await?;
            ensure!(found > 0, "there is no such invite code");
            terminal.report(json!({ "disabled": true }), "Disabled.")
        }
    }
}

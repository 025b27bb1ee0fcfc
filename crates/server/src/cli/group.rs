use anyhow::Result;
use clap::Subcommand;
use pds_accounts::{Accounts, RequestContext};
use pds_types::{Identifier, Slug};
use serde_json::json;

use super::account::{find, find_for_a_right};
use super::terminal::Terminal;

const PAGE_SIZE: i64 = 500;

#[derive(Subcommand)]
pub enum Command {
    /// Put an account in a group. A group needs no creating. An email address must be confirmed
    Add { group: Slug, account: Identifier },
    /// Take it out, and end its logins to the apps that no longer admit it
    Remove { group: Slug, account: Identifier },
    /// List the members of every group, or of one
    List { group: Option<Slug> },
}

pub async fn run(command: Command, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let groups = accounts.groups();
    match command {
        Command::Add { group, account } => {
            let account = find_for_a_right(accounts, account).await?;
            groups
                .add(&RequestContext::OPERATOR, group.clone(), &account)
                .await?;
            let sentence = format!("{} is in {group}.", account.shown_handle());
            terminal.report(
                json!({ "group": group, "did": account.did, "member": true }),
                sentence,
            )
        }
        Command::Remove { group, account } => {
            let account = find(accounts, account).await?;
            groups
                .remove(&RequestContext::OPERATOR, group.clone(), &account)
                .await?;
            terminal.report(
                json!({ "group": group, "did": account.did, "member": false }),
                "Removed.",
            )
        }
        Command::List { group: wanted } => {
            let mut rows = Vec::new();
            let mut cursor = None;
            loop {
                let (page, next) = groups.members(cursor.as_deref(), PAGE_SIZE).await?;
                for (group, account) in page {
                    if wanted.as_ref().is_none_or(|wanted| *wanted == group) {
                        rows.push(
                            json!({ "group": group, "handle": account.handle, "did": account.did }),
                        );
                    }
                }
                cursor = next;
                if cursor.is_none() {
                    return terminal.table(&["group", "handle", "did"], rows);
                }
            }
        }
    }
}

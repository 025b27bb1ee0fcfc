use anyhow::Result;
use clap::Subcommand;
use pds_accounts::apps::openid::groups::Group;
use pds_accounts::sessions::requirement::Requirement;
use pds_accounts::{Accounts, RequestContext};
use pds_types::{Identifier, Slug};
use serde_json::{Value, json};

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
    /// List the groups, with what each requires
    Summary,
    /// Make a group that has no members yet
    Create { group: Slug },
    /// Delete a group that has no members, and that no app admits
    Delete { group: Slug },
    /// Say how its members must sign in. They are mailed, and led to set that up
    Require {
        group: Slug,
        /// A passkey counts as a second factor
        #[arg(value_parser = ["second-factor", "passkey", "nothing"])]
        requirement: String,
        /// How long each member has, from now or from joining
        #[arg(long, default_value_t = 14, value_parser = clap::value_parser!(u16).range(0..=365))]
        grace_days: u16,
    },
}

fn describe((group, members): (Group, i64)) -> Value {
    json!({
        "group": group.name,
        "members": members,
        "requires": group.requirement,
        "graceDays": group.requirement.map(|_| group.grace_days),
    })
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
        Command::Create { group } => {
            groups
                .create(&RequestContext::OPERATOR, group.clone())
                .await?;
            terminal.report(
                json!({ "group": group }),
                format!("The group {group} exists."),
            )
        }
        Command::Delete { group } => {
            groups
                .delete(&RequestContext::OPERATOR, group.clone())
                .await?;
            terminal.report(json!({ "group": group, "deleted": true }), "Deleted.")
        }
        Command::Require {
            group,
            requirement,
            grace_days,
        } => {
            let requirement = requirement.parse::<Requirement>().ok();
            if requirement.is_some() && grace_days == 0 {
                terminal.confirm("Sign out at once every member who has not set that up?")?;
            }
            groups
                .require(
                    &RequestContext::OPERATOR,
                    group.clone(),
                    requirement,
                    grace_days,
                )
                .await?;
            terminal.fields(describe(groups.named(&group).await?))
        }
        Command::Summary => {
            let rows = groups.list().await?.into_iter().map(describe).collect();
            terminal.table(&["group", "members", "requires", "graceDays"], rows)
        }
        Command::List { group: wanted } => {
            let mut rows = Vec::new();
            let mut cursor = None;
            loop {
                let (page, next) = groups.members(cursor.as_deref(), PAGE_SIZE).await?;
                for (group, account) in page {
                    if wanted.as_ref().is_none_or(|wanted| *wanted == group) {
                        let mut row =
                            json!({ "group": group, "handle": account.handle, "did": account.did });
                        if let Some(demand) = groups.unmet_by(&account).await? {
                            row["mustSetUpBy"] = json!(demand.due_at);
                        }
                        rows.push(row);
                    }
                }
                cursor = next;
                if cursor.is_none() {
                    return terminal.table(&["group", "handle", "did", "mustSetUpBy"], rows);
                }
            }
        }
    }
}

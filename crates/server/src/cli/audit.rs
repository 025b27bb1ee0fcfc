use std::net::IpAddr;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use pds_accounts::account::activity::AuditFilter;
use pds_accounts::foundation::audit::{ACTIONS, AuditEntry};
use pds_accounts::{Accounts, Actor};
use pds_types::{Identifier, Timestamp};
use serde_json::json;

use super::account::find;
use super::account::selection::time;
use super::terminal::Terminal;

#[derive(clap::Args)]
pub struct Arguments {
    /// Only this handle, email address or DID
    account: Option<Identifier>,
    /// Such as login-failed or status-changed
    #[arg(long, value_parser = PossibleValuesParser::new(ACTIONS), hide_possible_values = true)]
    action: Option<String>,
    #[arg(long, value_parser = Actor::ALL.map(Actor::as_str))]
    actor: Option<String>,
    /// The IP address that it came from
    #[arg(long)]
    address: Option<IpAddr>,
    /// Such as 2030-01-31, 2030-01-31T12:00 (both in UTC), or 3h for three hours ago
    #[arg(long, value_name = "TIME", value_parser = time)]
    since: Option<Timestamp>,
    /// Takes the same forms
    #[arg(long, value_name = "TIME", value_parser = time)]
    until: Option<Timestamp>,
    /// How many rows to show
    #[arg(long, default_value_t = 50)]
    limit: u32,
    /// Only rows older than the one with this id
    #[arg(long, value_name = "ID")]
    before: Option<i64>,
}

pub async fn run(arguments: Arguments, accounts: &Accounts, terminal: Terminal) -> Result<()> {
    let filter = AuditFilter {
        account: match arguments.account {
            Some(name) => Some(find(accounts, name).await?.id),
            None => None,
        },
        action: arguments.action,
        actor: arguments.actor,
        address: arguments.address.map(|address| address.to_string()),
        since: arguments.since,
        until: arguments.until,
    };
    let describe = |AuditEntry {
                        id,
                        did,
                        handle,
                        row,
                    }| {
        json!({
            "id": id,
            "time": row.created_at,
            "did": did,
            "handle": handle,
            "action": row.action,
            "actor": row.actor,
            "operator": row.operator_did,
            "address": row.address,
            "detail": row.detail,
            "subject": row.subject,
            "userAgent": row.user_agent,
        })
    };
    let rows = accounts
        .activity()
        .page(filter, arguments.before, arguments.limit.into())
        .await?
        .0
        .into_iter()
        .map(describe)
        .collect();
    terminal.table(
        &[
            "id",
            "time",
            "did",
            "action",
            "actor",
            "operator",
            "address",
            "detail",
            "subject",
            "userAgent",
        ],
        rows,
    )
}

use anyhow::Result;
use pds_accounts::Accounts;
use pds_accounts::foundation::audit::AuditEntry;
use pds_types::Identifier;
use serde_json::json;

use super::account::find;
use super::terminal::Terminal;

#[derive(clap::Args)]
pub struct Arguments {
    /// Only this handle, email address or DID
    account: Option<Identifier>,
    /// How many rows to show
    #[arg(long, default_value_t = 50)]
    limit: u32,
    /// Only rows older than the one with this id
    #[arg(long, value_name = "ID")]
    before: Option<i64>,
}

pub async fn run(
    Arguments {
        account,
        limit,
        before,
    }: Arguments,
    accounts: &Accounts,
    terminal: Terminal,
) -> Result<()> {
    let account = match account {
        Some(name) => Some(find(accounts, name).await?),
        None => None,
    };
    let describe = |AuditEntry { id, did, row }| {
        json!({
            "id": id,
            "time": row.created_at,
            "did": did,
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
        .page(account.as_ref(), before, limit.into())
        .await?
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

use pds_accounts::Error;
use pds_accounts::foundation::audit::AuditEntry;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    limit: Option<i64>,
    cursor: Option<String>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Params(query): Params<Query>,
) -> ApiResult {
    let before = query
        .cursor
        .map(|cursor| cursor.parse().map_err(|_| Error::bad_cursor()))
        .transpose()?;
    let (page, next) = accounts
        .activity()
        .own_page(&caller, before, page_size(query.limit, 50, 100)?)
        .await?;
    let describe = |AuditEntry { row, .. }| {
        json!({
            "time": row.created_at,
            "action": row.action,
            "actor": row.actor,
            "detail": row.detail,
            "subject": row.subject,
            "address": row.address,
            "userAgent": row.user_agent,
        })
    };
    reply(without_nulls(json!({
        "events": page.into_iter().map(describe).collect::<Vec<_>>(),
        "cursor": next.map(|id| id.to_string()),
    })))
}

use pds_accounts::sessions::control::SessionEntry;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    limit: Option<i64>,
    cursor: Option<String>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    Params(query): Params<Query>,
) -> ApiResult {
    let (page, cursor) = accounts
        .sessions()
        .list(
            &caller,
            query.cursor.as_deref(),
            page_size(query.limit, 100, 500)?,
        )
        .await?;
    let describe = |SessionEntry {
                        session,
                        origin,
                        app_password,
                        client_id,
                        app_name,
                        refreshed_at,
                    }| {
        json!({
            "current": caller.session_id() == Some(&session.id),
            "id": session.id,
            "kind": session.kind,
            "createdAt": session.created_at,
            "lastRefreshedAt": refreshed_at,
            "address": origin.address,
            "userAgent": origin.user_agent,
            "appPassword": app_password,
            "clientId": client_id,
            "appName": app_name,
        })
    };
    reply(without_nulls(
        json!({ "sessions": page.into_iter().map(describe).collect::<Vec<_>>(), "cursor": cursor }),
    ))
}

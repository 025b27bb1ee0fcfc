use super::defs::account_view;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    email: Option<String>,
    cursor: Option<String>,
    limit: Option<i64>,
}

pub async fn handle(accounts: &Accounts, _: Admin, Params(query): Params<Query>) -> ApiResult {
    let (page, cursor) = accounts
        .admin()
        .search(
            query.email.as_deref(),
            query.cursor,
            page_size(query.limit, 50, 100)?,
        )
        .await?;
    let mut views = Vec::new();
    for account in &page {
        views.push(account_view(accounts, account).await?);
    }
    reply(without_nulls(
        json!({ "accounts": views, "cursor": cursor }),
    ))
}

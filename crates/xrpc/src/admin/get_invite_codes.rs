use crate::prelude::*;

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Sort {
    Recent,
    Usage,
}

#[derive(Deserialize)]
pub struct Query {
    sort: Option<Sort>,
    limit: Option<i64>,
    cursor: Option<String>,
}

pub async fn handle(accounts: &Accounts, _: Moderator, Params(query): Params<Query>) -> ApiResult {
    let by_usage = query.sort == Some(Sort::Usage);
    let limit = page_size(query.limit, 100, 500)?;
    let (codes, cursor) = accounts
        .invites()
        .page(by_usage, query.cursor.as_deref(), limit)
        .await?;
    reply(without_nulls(json!({ "codes": codes, "cursor": cursor })))
}

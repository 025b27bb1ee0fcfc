use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    limit: Option<i64>,
    cursor: Option<String>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    Params(query): Params<Query>,
) -> ApiResult {
    let limit = page_size(query.limit, 500, 1000)? as usize;
    let cursor = query.cursor.as_deref().filter(|cursor| !cursor.is_empty());
    reply(
        accounts
            .repositories()
            .list(&requester, cursor, limit)
            .await?,
    )
}

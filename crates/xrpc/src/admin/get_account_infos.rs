use super::defs::account_view;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    dids: Vec<Did>,
}

/// Leaves out the DIDs that it does not know.
pub async fn handle(accounts: &Accounts, _: Moderator, Params(query): Params<Query>) -> ApiResult {
    let mut infos = Vec::new();
    for did in query.dids {
        if let Some(account) = accounts.find(did).await? {
            infos.push(account_view(accounts, &account).await?);
        }
    }
    reply(json!({ "infos": infos }))
}

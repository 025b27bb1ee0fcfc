use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Did,
}

pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    reply(json!({ "didDoc": accounts.identity_lookup().document(&query.did).await? }))
}

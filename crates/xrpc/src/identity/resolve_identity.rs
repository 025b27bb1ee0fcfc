use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    identifier: Identifier,
}

pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    let found = accounts
        .identity_lookup()
        .identity(query.identifier)
        .await?;
    reply(json!({ "did": found.did, "handle": found.handle, "didDoc": found.document }))
}

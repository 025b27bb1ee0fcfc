use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    scope: String,
}

/// A host asks this when an access token has `ref:` in place of its scope.
pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    reply(json!({ "scope": accounts.oauth_authorization().dereference(&query.scope).await? }))
}

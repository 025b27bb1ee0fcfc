use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Did,
}

/// For an account without a host.
pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    let account = accounts.find(query.did).await?.ok_or_else(repo_not_found)?;
    reply(without_nulls(json!({
        "did": account.did,
        "active": account.status.is_active(),
        "status": account.status.unless_active(),
    })))
}

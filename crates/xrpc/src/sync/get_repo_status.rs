use pds_types::AccountStatus;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Did,
}

/// For an account without a host, and for one that is taken down.
pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    let account = accounts.find(query.did).await?.ok_or_else(repo_not_found)?;
    if accounts.launch().is_awaited_by(&account).await? {
        return Err(repo_not_found());
    }
    let status = match account.status {
        // As its host announces it.
        AccountStatus::Suspended if account.host_did.is_some() => AccountStatus::Takendown,
        status => status,
    };
    reply(without_nulls(json!({
        "did": account.did,
        "active": status.is_active(),
        "status": status.unless_active(),
    })))
}

use pds_middleware::OptionalAccess;

use crate::prelude::*;

type Who = OrOAuth<OrDeactivated<AnySession>>;

#[derive(Deserialize)]
pub struct Query {
    actor: Identifier,
}

/// Only the names of an account here. Anyone may see an active one, and its owner any.
pub async fn handle(
    accounts: &Accounts,
    OptionalAccess(caller): OptionalAccess<Who>,
    Params(query): Params<Query>,
) -> ApiResult {
    if matches!(query.actor, Identifier::Email(_)) {
        return Err(ApiError::invalid_request("actor must be a handle or a DID"));
    }
    let own_did = caller.as_ref().map(|caller| caller.did());
    let account = accounts
        .find(query.actor)
        .await?
        .filter(|account| account.status.is_active() || Some(&account.did) == own_did)
        .ok_or_else(|| ApiError::invalid_request("Profile not found"))?;
    reply(json!({ "did": account.did, "handle": account.shown_handle() }))
}

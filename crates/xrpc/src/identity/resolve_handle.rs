use pds_types::Handle;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    handle: Handle,
}

pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    reply(json!({ "did": accounts.handles().resolve(&query.handle).await? }))
}

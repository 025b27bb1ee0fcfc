use super::defs::account_view;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Did,
}

pub async fn handle(accounts: &Accounts, _: Moderator, Params(query): Params<Query>) -> ApiResult {
    reply(account_view(accounts, &accounts.get(query.did).await?).await?)
}

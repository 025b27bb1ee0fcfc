use super::defs::{only_accounts, subject_status};
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Option<Did>,
    uri: Option<String>,
    blob: Option<String>,
}

pub async fn handle(accounts: &Accounts, _: Admin, Params(query): Params<Query>) -> ApiResult {
    let Query {
        did: Some(did),
        uri: None,
        blob: None,
    } = query
    else {
        return Err(only_accounts());
    };
    reply(subject_status(&accounts.get(did).await?))
}

use actix_web::http::StatusCode;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    did: Did,
}

pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    let not_found = || {
        ApiError::new(
            StatusCode::BAD_REQUEST,
            "RepoNotFound",
            "This server has no repository for that DID",
        )
    };
    let account = accounts.find(query.did).await?.ok_or_else(not_found)?;
    reply(without_nulls(
        accounts.repositories().status(&account).await?,
    ))
}

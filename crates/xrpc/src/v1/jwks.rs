use pds_types::Audience;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Query {
    database: String,
}

/// Without the envelope, as JWT libraries read it.
pub async fn handle(accounts: &Accounts, _: Public, Params(query): Params<Query>) -> ApiResult {
    let name = query.database.parse::<Audience>();
    let name = name.map_err(|problem| ApiError::invalid_request(format!("database {problem}")))?;
    reply(accounts.databases().jwks(&name).await?)
}

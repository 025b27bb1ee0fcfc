use crate::prelude::*;

/// `_health`: 503 unless the database answers.
pub async fn handle(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    accounts.health().await?;
    reply(json!({ "version": env!("CARGO_PKG_VERSION") }))
}

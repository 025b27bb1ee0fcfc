use actix_web::http::StatusCode;

use crate::prelude::*;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// `/xrpc/_health` speaks for all that answers under this name, and so for the PDS behind us too.
pub async fn of_all(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    let Some(host) = accounts.adoption().host().await? else {
        return reply(json!({ "version": VERSION }));
    };
    match accounts.hosts().health(&host).await {
        Ok(version) => reply(
            json!({ "version": VERSION, "pds": without_nulls(json!({ "version": version })) }),
        ),
        Err(cause) => {
            let message = format!("The PDS behind this service is not well: {cause}");
            Err(ApiError::new(
                StatusCode::SERVICE_UNAVAILABLE,
                "ServiceUnavailable",
                message,
            ))
        }
    }
}

/// `/healthz`: 503 unless our database answers.
pub async fn of_ours(accounts: &Accounts, _: Public, _: NoParams) -> ApiResult {
    accounts.health().await?;
    reply(json!({ "version": VERSION }))
}

use pds_accounts::Error;
use pds_middleware::PublicWithBearer;

use super::envelope;
use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    PublicWithBearer(_, token): PublicWithBearer,
    _: NoParams,
) -> ApiResult {
    envelope::success(
        accounts
            .database_sessions()
            .verify(token.ok_or(Error::AuthMissing)?.expose_secret())
            .await?,
    )
}

use pds_middleware::DatabaseToken;

use super::envelope;
use crate::prelude::*;

pub async fn handle(_: &Accounts, DatabaseToken(claims): DatabaseToken, _: NoParams) -> ApiResult {
    envelope::success(claims)
}

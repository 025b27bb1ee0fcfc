use super::defs::reply_with_list;
use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    _: NoParams,
) -> ApiResult {
    reply_with_list(accounts.passkeys().list(&caller).await?)
}

use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    _: NoInput,
) -> ApiResult {
    accounts.status().activate(&caller).await?;
    done()
}

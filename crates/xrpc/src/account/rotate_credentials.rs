use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    _: NoInput,
) -> ApiResult {
    accounts.recovery().rotate_credentials(&caller).await?;
    done()
}

use crate::prelude::*;

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<OrDeactivated<OrUnconfirmed<Privileged>>>>,
    _: NoInput,
) -> ApiResult {
    accounts
        .status()
        .request_deletion_in_an_app(&caller)
        .await?;
    done()
}

use crate::prelude::*;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrForwarded<Privileged>>, _: NoInput) -> ApiResult {
    accounts.email().request_confirmation(&caller).await?;
    done()
}

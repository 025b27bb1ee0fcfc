use crate::prelude::*;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrForwarded<OrTakendown<MainPassword>>>, _: NoInput) -> ApiResult {
    accounts.identities().request_signature(&caller).await?;
    done()
}

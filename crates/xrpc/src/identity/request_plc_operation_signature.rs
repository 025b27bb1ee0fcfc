use crate::prelude::*;

type Who = OrOAuthIdentity<OrForwarded<OrTakendown<OrDeactivated<MainPassword>>>>;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoInput) -> ApiResult {
    accounts.identities().request_signature(&caller).await?;
    done()
}

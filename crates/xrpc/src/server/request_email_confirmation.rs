use crate::prelude::*;

type Who = OrOAuthEmail<OrForwarded<OrUnconfirmed<Privileged>>>;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoInput) -> ApiResult {
    accounts.email().request_confirmation(&caller).await?;
    done()
}

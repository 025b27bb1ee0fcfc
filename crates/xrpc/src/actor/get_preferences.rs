use crate::prelude::*;

type Who = OrOAuth<OrTakendown<OrDeactivated<OrUnconfirmed<AnySession>>>>;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoParams) -> ApiResult {
    reply(json!({ "preferences": accounts.preferences().get(&caller).await? }))
}

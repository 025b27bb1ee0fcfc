use crate::prelude::*;

type Who = OrOAuth<OrDeactivated<AnySession>>;

/// An account that is moving in calls this while it is still deactivated.
pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoParams) -> ApiResult {
    reply(accounts.identities().recommended(&caller.account).await?)
}

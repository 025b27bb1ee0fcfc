use crate::prelude::*;

/// An account that is moving in calls this while it is still deactivated.
pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrDeactivated<AnySession>>, _: NoParams) -> ApiResult {
    reply(accounts.identities().recommended(&caller.account))
}

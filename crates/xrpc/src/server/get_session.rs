use super::defs::SessionView;
use crate::prelude::*;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrDeactivated<AnySession>>, _: NoParams) -> ApiResult {
    reply(SessionView::of(accounts, &caller.account))
}

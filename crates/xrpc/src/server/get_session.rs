use super::defs::SessionView;
use crate::prelude::*;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<OrForwarded<OrDeactivated<AnySession>>>, _: NoParams) -> ApiResult {
    reply(SessionView::of(accounts, &caller.account))
}

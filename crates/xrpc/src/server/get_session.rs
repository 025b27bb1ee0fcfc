use pds_accounts::Access;

use super::defs::SessionView;
use crate::prelude::*;

type Who = OrOAuth<OrForwarded<OrDeactivated<OrUnconfirmed<AnySession>>>>;

pub async fn handle(accounts: &Accounts, caller: RequireAccess<Who>, _: NoParams) -> ApiResult {
    reply(SessionView::of(
        accounts,
        &caller.account,
        matches!(caller.access, Access::ScopedAppPassword(_)),
        caller.may_see_email(),
    ))
}

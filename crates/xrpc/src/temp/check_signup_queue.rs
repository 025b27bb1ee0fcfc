use crate::prelude::*;

/// The only thing to wait for is a required confirmation. A host forwards this, as the official
/// app asks.
pub async fn handle(
    _: &Accounts,
    caller: RequireAccess<OrUnconfirmed<AnySession>>,
    _: NoParams,
) -> ApiResult {
    reply(json!({ "activated": !caller.account.awaits_confirmation() }))
}

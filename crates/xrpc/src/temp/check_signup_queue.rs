use crate::prelude::*;

/// The only thing to wait for is a required confirmation, and the launch after it. A host forwards
/// this, as the official app asks.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrUnconfirmed<AnySession>>,
    _: NoParams,
) -> ApiResult {
    let account = &caller.account;
    let is_waiting =
        account.awaits_confirmation() || accounts.launch().is_awaited_by(account).await?;
    reply(json!({ "activated": !is_waiting }))
}

use super::defs::reply_with_list;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    id: String,
}

/// Answers with those that are left.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let passkeys = accounts.passkeys();
    passkeys.remove(&caller, body.id).await?;
    reply_with_list(passkeys.list(&caller).await?)
}

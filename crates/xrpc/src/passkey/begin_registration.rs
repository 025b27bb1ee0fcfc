use super::defs::reply_with_challenge;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    password: Password,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Input(body): Input<Body>,
) -> ApiResult {
    let owner = accounts
        .passwords()
        .reauthenticate(&caller, body.password)
        .await?;
    reply_with_challenge(accounts.passkeys().begin_registration(&owner).await?)
}

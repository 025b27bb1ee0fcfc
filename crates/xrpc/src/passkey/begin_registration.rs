use pds_types::Label;

use super::defs::reply_with_challenge;
use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    /// An account without one needs a recent login.
    password: Option<Password>,
    /// Only checked, so that an app hears of a bad one before the device makes a key.
    #[serde(rename = "name")]
    _name: Option<Label>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Input(body): Input<Body>,
) -> ApiResult {
    let password = body.password.unwrap_or_else(|| String::new().into());
    let owner = accounts
        .passwords()
        .reauthenticate(&caller, password)
        .await?;
    reply_with_challenge(accounts.passkeys().begin_registration(&owner).await?)
}

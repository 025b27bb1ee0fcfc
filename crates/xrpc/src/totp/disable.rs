use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    password: Password,
    code: SecretString,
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
    accounts
        .second_factors()
        .disable_totp(&owner, body.code)
        .await?;
    done()
}

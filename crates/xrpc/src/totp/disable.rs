use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    password: Password,
    code: SecretString,
}

pub async fn handle(accounts: &Accounts, caller: RequireAccess<MainPassword>, Input(body): Input<Body>) -> ApiResult {
    accounts.second_factors().disable_totp(&caller, body.password, body.code).await?;
    done()
}

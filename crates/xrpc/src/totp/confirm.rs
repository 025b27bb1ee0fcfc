use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    code: SecretString,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Input(body): Input<Body>,
) -> ApiResult {
    let codes = accounts
        .second_factors()
        .confirm_totp(&caller, body.code)
        .await?;
    reply(json!({
        "recoveryCodes": codes.iter().map(ExposeSecret::expose_secret).collect::<Vec<_>>(),
    }))
}

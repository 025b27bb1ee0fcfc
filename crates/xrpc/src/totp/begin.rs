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
    let enrolment = accounts.second_factors().begin_totp(&owner).await?;
    reply(
        json!({ "secret": enrolment.secret.expose_secret(), "uri": enrolment.uri.expose_secret() }),
    )
}

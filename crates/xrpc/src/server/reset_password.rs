use pds_accounts::account::recovery::AppPasswordsAfterReset;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    token: SecretString,
    password: Password,
}

pub async fn handle(
    accounts: &Accounts,
    Public(origin): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .recovery()
        .reset_password(
            &origin,
            body.token,
            body.password,
            AppPasswordsAfterReset::Kept,
        )
        .await?;
    done()
}

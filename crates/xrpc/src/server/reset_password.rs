use pds_accounts::account::recovery::PasswordReset;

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
    // An app cannot ask, and a passkey would let an intruder straight back in.
    let reset = PasswordReset {
        code: body.token,
        password: body.password,
        keeps_app_passwords: true,
        keeps_passkeys: false,
    };
    accounts.recovery().reset_password(&origin, reset).await?;
    done()
}

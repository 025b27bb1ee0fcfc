use pds_accounts::account::recovery::PasswordReset;

use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    recovery_code: Option<SecretString>,
    token: SecretString,
    password: Password,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    // An app cannot ask, and a passkey would let an intruder straight back in.
    let reset = PasswordReset {
        code: body.token,
        recovery_code: body.recovery_code,
        password: body.password,
        keeps_app_passwords: true,
        keeps_passkeys: false,
        undoes_changes: false,
    };
    accounts
        .recovery()
        .reset_password(&requester, reset)
        .await?;
    done()
}

use pds_accounts::account::email::EmailUpdate;

use super::defs::unless_blank;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    email: Option<Email>,
    token: Option<SecretString>,
    email_auth_factor: Option<bool>,
}

/// Without a code from the confirmed current address, the use case asks for the main password.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<OrUnconfirmed<Privileged>>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let update = EmailUpdate {
        email: body.email,
        token: unless_blank(body.token),
        auth_factor: body.email_auth_factor,
    };
    accounts.email().update(&caller, update).await?;
    done()
}

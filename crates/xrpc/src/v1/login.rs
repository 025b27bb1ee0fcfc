use pds_accounts::sign_in::steps::LoginRequest;

use super::envelope;
use super::input::ForDatabase;
use crate::prelude::*;
use crate::server::defs::unless_blank;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    email: String,
    password: Password,
    auth_factor_token: Option<SecretString>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    ForDatabase(wanted, body): ForDatabase<Body>,
) -> ApiResult {
    let attempt = LoginRequest {
        identifier: body.email,
        password: body.password,
        code: unless_blank(body.auth_factor_token),
    };
    envelope::issued(
        accounts
            .database_sessions()
            .log_in(&requester, wanted, attempt)
            .await?,
    )
}

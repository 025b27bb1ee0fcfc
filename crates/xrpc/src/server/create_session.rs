use pds_accounts::sign_in::steps::LoginRequest;

use super::defs::{SessionView, unless_blank};
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    identifier: String,
    password: Password,
    auth_factor_token: Option<SecretString>,
    allow_takendown: Option<bool>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    let attempt = LoginRequest {
        identifier: body.identifier,
        password: body.password,
        code: unless_blank(body.auth_factor_token),
    };
    let session = accounts
        .bearer_sign_in()
        .create_session(&requester, attempt, body.allow_takendown == Some(true))
        .await?;
    reply(SessionView::with_tokens(accounts, &session))
}

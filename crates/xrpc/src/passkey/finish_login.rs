use pds_accounts::credentials::passkey_ceremonies::PasskeyAnswer;
use serde_json::Value;

use crate::prelude::*;
use crate::server::defs::SessionView;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    ticket: String,
    credential: Value,
    allow_takendown: Option<bool>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    let answer = PasskeyAnswer {
        ticket: body.ticket,
        credential: body.credential,
    };
    let session = accounts
        .bearer_sign_in()
        .with_passkey(&requester, answer, body.allow_takendown == Some(true))
        .await?;
    reply(SessionView::with_tokens(accounts, &session))
}

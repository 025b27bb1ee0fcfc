use pds_accounts::credentials::passkey_ceremonies::PasskeyAnswer;
use pds_types::Label;
use serde_json::Value;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    ticket: String,
    name: Label,
    credential: Value,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Input(body): Input<Body>,
) -> ApiResult {
    let answer = PasskeyAnswer {
        ticket: body.ticket,
        credential: body.credential,
    };
    let id = accounts
        .passkeys()
        .finish_registration(&caller, body.name, answer)
        .await?;
    reply(json!({ "id": id }))
}

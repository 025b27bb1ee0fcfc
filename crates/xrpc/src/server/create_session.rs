use pds_accounts::login::Attempt;

use super::defs::SessionView;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    identifier: String,
    password: Password,
    allow_takendown: Option<bool>,
}

pub async fn handle(accounts: &Accounts, Public(origin): Public, Input(body): Input<Body>) -> ApiResult {
    let attempt = Attempt { identifier: body.identifier, password: body.password };
    let session = accounts.login().create_session(&origin, attempt, body.allow_takendown == Some(true)).await?;
    reply(SessionView::with_tokens(accounts, &session))
}

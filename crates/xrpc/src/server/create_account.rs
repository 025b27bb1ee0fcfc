use pds_accounts::signup::Application;

use super::defs::{SessionView, unless_blank};
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    handle: String,
    email: Email,
    password: Password,
    invite_code: Option<SecretString>,
}

pub async fn handle(accounts: &Accounts, Public(origin): Public, Input(body): Input<Body>) -> ApiResult {
    let Body { handle, email, password, invite_code } = body;
    let application = Application { handle, email, password, invite_code: unless_blank(invite_code) };
    let session = accounts.signup().create(&origin, application).await?;
    reply(SessionView::with_tokens(accounts, &session))
}

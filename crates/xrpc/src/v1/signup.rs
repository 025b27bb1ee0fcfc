use pds_accounts::apps::databases::database_sessions::NewUser;

use super::envelope;
use super::input::ForDatabase;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    email: Email,
    password: Password,
    handle: Option<String>,
    invite_code: Option<SecretString>,
    verification_code: Option<SecretString>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(requester): Public,
    ForDatabase(wanted, body): ForDatabase<Body>,
) -> ApiResult {
    let user = NewUser {
        email: body.email,
        password: body.password,
        handle: body.handle,
        invite_code: body.invite_code,
        captcha_ticket: body.verification_code,
    };
    envelope::issued(
        accounts
            .database_sessions()
            .sign_up(&requester, wanted, user)
            .await?,
    )
}

use pds_accounts::apps::database_sessions::NewUser;
use pds_types::{Audience, Slug};

use super::envelope;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    namespace_slug: Slug,
    database_slug: Slug,
    email: Email,
    password: Password,
    handle: Option<String>,
    invite_code: Option<SecretString>,
}

pub async fn handle(
    accounts: &Accounts,
    Public(origin): Public,
    Input(body): Input<Body>,
) -> ApiResult {
    let name = Audience {
        namespace: body.namespace_slug,
        database: body.database_slug,
    };
    let user = NewUser {
        email: body.email,
        password: body.password,
        handle: body.handle,
        invite_code: body.invite_code,
    };
    envelope::issued(
        accounts
            .database_sessions()
            .sign_up(&origin, name, user)
            .await?,
    )
}

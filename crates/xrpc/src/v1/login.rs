use pds_accounts::sign_in::steps::LoginRequest;
use pds_types::{Audience, Slug};

use super::envelope;
use crate::prelude::*;
use crate::server::defs::unless_blank;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    namespace_slug: Slug,
    database_slug: Slug,
    email: String,
    password: Password,
    auth_factor_token: Option<SecretString>,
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
    let attempt = LoginRequest {
        identifier: body.email,
        password: body.password,
        code: unless_blank(body.auth_factor_token),
    };
    envelope::issued(
        accounts
            .database_sessions()
            .log_in(&origin, name, attempt)
            .await?,
    )
}

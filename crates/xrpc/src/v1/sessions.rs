use pds_accounts::apps::databases::database_sessions::ExternalUser;
use pds_accounts::apps::databases::extra_claims::ExtraClaims;
use pds_middleware::Applicant;
use serde_json::Value;

use super::envelope;
use super::input::ForDatabase;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    user_id: Option<Value>,
    email: Option<String>,
    claims: Option<ExtraClaims>,
}

/// For a trusted server that names its user, for an account, or for an app that it has approved.
pub async fn handle(
    accounts: &Accounts,
    caller: Applicant,
    ForDatabase(wanted, body): ForDatabase<Body>,
) -> ApiResult {
    let sessions = accounts.database_sessions();
    let session = match caller {
        Applicant::TrustedServer(requester, token) => {
            let user = external_user(body)?;
            sessions
                .for_external_user(&requester, token, wanted, user)
                .await?
        }
        _ if body.user_id.is_some() || body.claims.is_some() => {
            return Err(ApiError::invalid_request(
                "userId and claims can be given only with an API token",
            ));
        }
        Applicant::OpenId(requester, login) => {
            sessions.for_login(&requester, *login, wanted).await?
        }
        Applicant::Account(caller) => sessions.for_caller(&caller, wanted).await?,
    };
    envelope::issued(session)
}

fn external_user(body: Body) -> ApiResult<ExternalUser> {
    let user_id = match body.user_id {
        Some(Value::String(id)) => id,
        // Any other number has been rounded, and might now be another user's.
        Some(Value::Number(id)) if !id.is_f64() => id.to_string(),
        Some(_) => {
            return Err(ApiError::invalid_request(
                "userId must be a string, or a whole number of up to 64 bits",
            ));
        }
        None => {
            return Err(ApiError::invalid_request(
                "userId is required with an API token",
            ));
        }
    };
    Ok(ExternalUser {
        user_id,
        email: body.email,
        claims: body.claims.unwrap_or_default(),
    })
}

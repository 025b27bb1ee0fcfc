use pds_accounts::apps::database_sessions::ExternalUser;
use pds_middleware::ApiTokenOr;

use super::envelope;
use super::input::ForDatabase;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    user_id: Option<String>,
    email: Option<String>,
    expires_in: Option<i64>,
}

/// For a trusted server that names its user, or for an account that stands for itself.
pub async fn handle(
    accounts: &Accounts,
    caller: ApiTokenOr<MainPassword>,
    ForDatabase(name, body): ForDatabase<Body>,
) -> ApiResult {
    envelope::issued(match (caller, body.user_id) {
        (ApiTokenOr::ApiToken(origin, token), Some(user_id)) => {
            accounts
                .database_sessions()
                .for_external_user(
                    &origin,
                    token,
                    name,
                    ExternalUser {
                        user_id,
                        email: body.email,
                        expires_in: body.expires_in,
                    },
                )
                .await?
        }
        (ApiTokenOr::ApiToken(..), None) => {
            return Err(ApiError::invalid_request(
                "userId is required with an API token",
            ));
        }
        (ApiTokenOr::Access(caller), None) => {
            accounts
                .database_sessions()
                .for_caller(&caller, name)
                .await?
        }
        (ApiTokenOr::Access(_), Some(_)) => {
            return Err(ApiError::invalid_request(
                "userId can be given only with an API token",
            ));
        }
    })
}

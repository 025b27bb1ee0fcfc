use pds_accounts::credentials::app_passwords::AppPasswordRequest;
use pds_types::AppPasswordName;

use super::defs::AppPasswordView;
use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    name: AppPasswordName,
    privileged: Option<bool>,
    scope: Option<String>,
    expires_at: Option<Timestamp>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<MainPassword>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let scope = body.scope.map(|scope| scope.parse()).transpose();
    let scope =
        match scope.map_err(|problem| ApiError::invalid_request(format!("scope {problem}")))? {
            Some(scope) => Some(accounts.lexicons().with_declared_collections(scope).await?),
            None => None,
        };
    let request = AppPasswordRequest {
        name: body.name,
        privileged: body.privileged == Some(true),
        scope,
        expires_at: body.expires_at,
    };
    let (info, secret) = accounts.app_passwords().create(&caller, request).await?;
    reply(AppPasswordView::new(info, Some(secret.password().expose())))
}

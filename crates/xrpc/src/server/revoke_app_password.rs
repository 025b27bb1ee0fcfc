use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    name: String,
}

/// Succeeds whether or not the name exists.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrForwarded<OrDeactivated<MainPassword>>>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts.app_passwords().revoke(&caller, body.name).await?;
    done()
}

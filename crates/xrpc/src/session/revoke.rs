use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    id: String,
}

/// Succeeds whether or not the account has that session.
pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts.sessions().revoke(&caller, body.id).await?;
    done()
}

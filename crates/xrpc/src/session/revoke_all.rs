use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    keep_current: Option<bool>,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<MainPassword>>,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .sessions()
        .revoke_all(&caller, body.keep_current == Some(true))
        .await?;
    done()
}

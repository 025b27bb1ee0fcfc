use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    current_password: Password,
    new_password: Password,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<MainPassword>,
    Input(body): Input<Body>,
) -> ApiResult {
    let owner = accounts
        .passwords()
        .reauthenticate(&caller, body.current_password)
        .await?;
    accounts
        .passwords()
        .change(&owner, body.new_password)
        .await?;
    done()
}

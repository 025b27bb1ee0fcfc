use crate::prelude::*;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Body {
    current_password: Password,
    new_password: Password,
}

pub async fn handle(accounts: &Accounts, caller: RequireAccess<MainPassword>, Input(body): Input<Body>) -> ApiResult {
    accounts.passwords().change(&caller, body.current_password, body.new_password).await?;
    done()
}

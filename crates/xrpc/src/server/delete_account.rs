use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    password: Password,
    token: SecretString,
}

pub async fn handle(accounts: &Accounts, caller: RequireAccess<MainPassword>, Input(body): Input<Body>) -> ApiResult {
    accounts.lifecycle().delete(&caller, &body.did, body.password, body.token).await?;
    done()
}

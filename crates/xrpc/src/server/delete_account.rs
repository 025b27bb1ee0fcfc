use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    password: Password,
    token: SecretString,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<OrUnconfirmed<MainPassword>>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let owner = accounts
        .passwords()
        .reauthenticate(&caller, body.password)
        .await?;
    accounts
        .status()
        .delete(&owner, &body.did, body.token)
        .await?;
    done()
}

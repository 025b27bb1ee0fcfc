use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    password: Password,
    token: SecretString,
}

pub async fn handle(
    accounts: &Accounts,
    caller: RequireAccess<OrDeactivated<OrUnconfirmed<Privileged>>>,
    Input(body): Input<Body>,
) -> ApiResult {
    let status = accounts.status();
    status
        .check_may_try_deletion(&caller, body.token.clone())
        .await?;
    let owner = accounts
        .passwords()
        .reauthenticate(&caller, body.password)
        .await?;
    status.delete(&owner, &body.did, body.token).await?;
    done()
}

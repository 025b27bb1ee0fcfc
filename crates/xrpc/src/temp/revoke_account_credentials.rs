use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    account: Identifier,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .admin()
        .revoke_credentials(&admin, &accounts.get(body.account).await?)
        .await?;
    done()
}

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    password: Password,
}

pub async fn handle(accounts: &Accounts, Admin(admin): Admin, Input(body): Input<Body>) -> ApiResult {
    accounts.admin().set_password(&admin, &accounts.get(body.did).await?, body.password).await?;
    done()
}

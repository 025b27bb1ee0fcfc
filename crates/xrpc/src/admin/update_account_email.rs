use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    account: Identifier,
    email: Email,
}

pub async fn handle(accounts: &Accounts, Admin(admin): Admin, Input(body): Input<Body>) -> ApiResult {
    accounts.admin().set_email(&admin, &accounts.get(body.account).await?, body.email).await?;
    done()
}

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    handle: String,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .handles()
        .change_as_admin(&admin, &accounts.get(body.did).await?, &body.handle)
        .await?;
    done()
}

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    account: Identifier,
    email: Email,
}

pub async fn handle(
    accounts: &Accounts,
    AdminOrHost(admin): AdminOrHost,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .admin()
        .set_email(
            &admin.requester,
            &accounts.admin().target(&admin, body.account).await?,
            body.email,
        )
        .await?;
    done()
}

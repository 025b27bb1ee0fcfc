use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
    password: Password,
}

pub async fn handle(
    accounts: &Accounts,
    AdminOrHost(admin): AdminOrHost,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .admin()
        .set_password(
            &admin.origin,
            &accounts.admin().target(&admin, body.did).await?,
            body.password,
        )
        .await?;
    done()
}

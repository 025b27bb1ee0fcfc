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
    let account = accounts.admin().target(&admin, body.did).await?;
    // As at a PDS.
    let keeps_app_passwords = true;
    accounts
        .admin()
        .set_password(
            &admin.requester,
            &account,
            body.password,
            keeps_app_passwords,
        )
        .await?;
    done()
}

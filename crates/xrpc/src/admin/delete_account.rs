use pds_accounts::account::status::status_change::StatusChange;

use crate::prelude::*;

#[derive(Deserialize)]
pub struct Body {
    did: Did,
}

pub async fn handle(
    accounts: &Accounts,
    Admin(admin): Admin,
    Input(body): Input<Body>,
) -> ApiResult {
    accounts
        .status()
        .change_as_admin(
            &admin,
            &accounts.get(body.did).await?,
            vec![StatusChange::Delete],
        )
        .await?;
    done()
}
